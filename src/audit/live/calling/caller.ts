import { show, showList } from "../../../text/show.js";
import { counted, listed } from "../../../text/words.js";
import type { UnevenLaw } from "../../model/laws/law.js";
import { lawOf, unevenLawOf } from "../../model/laws/laws.js";
import type { Shuffler } from "../../model/options.js";
import { type CallSetup, describeCall, itemsFor, SubjectFailure } from "./call-setup.js";
import type { CallInputs, CallShape, Subject } from "./call-shape.js";
import { CALL_SHAPES } from "./call-shapes.js";
import { DECKS, type DeckKind, deckOf } from "./decks.js";
import { generatorOf } from "./generator.js";
import { SEED_FAMILIES } from "./seeds.js";

/** In `indicesIn`: an empty place, and a value that was never in the deck. */
export const [EMPTY, STRANGER]: number[] = [-1, -2];

/** Calls the subject on a fresh deck, and reads what comes back as a row of indices. */
export class Caller {
  readonly items: unknown[];
  /** The last value returned that was no collection, so that the deck was read instead. */
  ignored: unknown;
  private readonly kind: DeckKind;
  private readonly callShape: CallShape;
  private readonly law: UnevenLaw | null;
  private readonly inputs: CallInputs;
  /** Each item's first index, and at that index how often it may come in one row. */
  private readonly firstIndexOf = new Map<unknown, number>();
  private readonly allowed: Int32Array;
  /** Such items need no map, which for a long list would cost more than the shuffles. */
  private readonly areIndices: boolean;
  private readonly left: Int32Array;
  private calls: number = 0;

  constructor(
    private readonly subject: Shuffler,
    private readonly setup: CallSetup,
  ) {
    this.kind = DECKS[setup.deck];
    this.items = itemsFor(setup);
    this.callShape = CALL_SHAPES[setup.callShape];
    const generator = generatorOf(setup.fitting?.includesEnd ?? false);
    this.inputs = {
      deck: [],
      count: setup.shape.width,
      seed: undefined,
      generator,
      weights: setup.law.weights,
      weightField: setup.fitting?.field ?? "",
    };
    this.areIndices = setup.deck === "indices" && !setup.fitting?.ownDeck;
    const copies = new Int32Array(this.items.length);
    this.left = new Int32Array(this.items.length);
    this.items.forEach((item, index) => {
      if (this.indexOf(item) < 0) this.firstIndexOf.set(this.keyOf(item), index);
      copies[this.indexOf(item)]++;
    });
    this.law = unevenLawOf(setup.law);
    this.allowed = lawOf(setup.law).allowed(copies, setup.shape);
  }

  /** What the subject returns or throws, untouched. */
  call(): unknown {
    const { inputs } = this;
    const { deck, seeds, shape } = this.setup;
    // Objects are made anew, in case the subject writes on them.
    inputs.deck = this.kind.keyOf ? deckOf(deck, shape.size) : this.items.slice();
    if (seeds) {
      inputs.seed =
        "fixed" in seeds ? seeds.fixed : SEED_FAMILIES[seeds.family].seedAt(seeds.first + seeds.step * this.calls++);
    }
    return this.callShape.call(this.subject as Subject, inputs);
  }

  /** Writes the last call's result into `rows`, a repeated item as its first copy. Throws if it is no shuffle. */
  read(returned: unknown, rows: Int32Array, start: number): void {
    const result: ArrayLike<unknown> = Array.isArray(returned) ? returned : this.resultOf(returned);
    const { left, setup } = this;
    const { width } = setup.shape;
    if (result.length !== width) throw this.notAShuffle(result);
    left.set(this.allowed);
    for (let place = 0; place < width; place++) {
      const index = this.indexOf(result[place]);
      if (index < 0 || left[index]-- === 0) throw this.notAShuffle(result);
      rows[start + place] = index;
    }
    const forbidden = this.law?.forbiddenPlace?.(rows, start, setup.shape) ?? -1;
    if (forbidden < 0) return;
    throw new SubjectFailure({
      kind: "ruled-out",
      message: `The item ${show(result[forbidden])} ${this.law?.words.forbidden}. The result was ${showList(result)}.`,
      input: describeCall(setup, this.inputs.seed),
    });
  }

  threw(error: unknown): SubjectFailure {
    if (error instanceof SubjectFailure) return error;
    return new SubjectFailure({
      kind: "threw",
      message: `It threw ${show(error)}`,
      input: describeCall(this.setup, this.inputs.seed),
    });
  }

  /** Each item's index, whether or not the result is a shuffle. */
  indicesIn(result: ArrayLike<unknown>): number[] {
    return Array.from({ length: Math.min(result.length, 4 * this.items.length + 200) }, (_, place) => {
      const index = this.indexOf(result[place]);
      if (index >= 0) return index;
      return result[place] == null || result[place] === "undefined" ? EMPTY : STRANGER;
    });
  }

  private keyOf(item: unknown): unknown {
    return this.kind.keyOf ? this.kind.keyOf(item) : item;
  }

  private indexOf(item: unknown): number {
    if (this.areIndices) return typeof item === "number" && item >>> 0 === item && item < this.items.length ? item : -1;
    return this.firstIndexOf.get(this.keyOf(item)) ?? -1;
  }

  /** Anything but a collection means that the deck was shuffled in place. */
  resultOf(returned: unknown): ArrayLike<unknown> {
    const { shape } = this.setup;
    if (typeof returned === "object" && returned !== null && Symbol.iterator in returned) {
      const items: unknown[] = [];
      // One more than the deck shows the fault, even if the iterable never ends.
      for (const item of returned as Iterable<unknown>) if (items.push(item) > Math.max(shape.size, shape.width)) break;
      return items;
    }
    if (this.callShape.mayReturnItem && shape.width === 1 && this.indexOf(returned) >= 0) return [returned];
    this.ignored = returned;
    return this.inputs.deck;
  }

  private notAShuffle(result: ArrayLike<unknown>): SubjectFailure {
    const { size, width } = this.setup.shape;
    const left = this.allowed.slice();
    const [invented, repeated]: Set<string>[] = [new Set(), new Set()];
    for (let place = 0; place < Math.min(result.length, 2 * size + 10); place++) {
      const index = this.indexOf(result[place]);
      if (index < 0) invented.add(show(result[place]));
      else if (left[index]-- <= 0) repeated.add(show(result[place]));
    }
    const lost = this.items
      .filter((_, index) => width === size && left[index] > 0 && this.setup.law.id !== "with-replacement")
      .map(show);
    const faults = [
      lost.length > 0 ? `lost ${listed(lost, 4)}` : "",
      repeated.size > 0 ? `repeated ${listed([...repeated], 4)}` : "",
      invented.size > 0 ? `invented ${listed([...invented], 4)}` : "",
      result.length !== width ? `gave ${counted(result.length, "item")} instead of ${width}` : "",
    ];
    return new SubjectFailure({
      kind: "not-a-permutation",
      message: `It ${faults.filter(Boolean).join("; it ")}. The result was ${showList(result)}.`,
      input: describeCall(this.setup, this.inputs.seed),
    });
  }
}
