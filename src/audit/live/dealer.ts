import type { Shuffler } from "../options.js";
import { counted, listed } from "../words.js";
import { DECKS, type DeckKind, deckOf } from "./decks.js";
import { SEED_FAMILIES, type Seed } from "./seeds.js";
import { describeCall, SubjectFailure, show, showList, type Trial } from "./trial.js";

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Calls the subject on a fresh deck, and reads what comes back as a row of indices. */
export class Dealer {
  readonly items: unknown[];
  /** The last value returned that was no collection, so that the deck was read instead. */
  ignored: unknown;
  private readonly kind: DeckKind;
  /** Each item's first index, and at that index how many copies it has. */
  private readonly firstIndexOf = new Map<unknown, number>();
  private readonly copies: Int32Array;
  private readonly left: Int32Array;
  private deck: unknown[] = [];
  private seed: Seed | undefined;
  private calls: number = 0;

  constructor(
    private readonly subject: Shuffler,
    private readonly trial: Trial,
  ) {
    this.kind = DECKS[trial.deck];
    this.items = deckOf(trial.deck, trial.shape.size);
    this.copies = new Int32Array(this.items.length);
    this.left = new Int32Array(this.items.length);
    this.items.forEach((item, index) => {
      if (this.indexOf(item) < 0) this.firstIndexOf.set(this.keyOf(item), index);
      this.copies[this.indexOf(item)]++;
    });
  }

  /** What the subject returns or throws, untouched. */
  call(): unknown {
    const { subject } = this;
    const { picks, seeds, shape } = this.trial;
    // Objects are made anew, in case the subject writes on them.
    this.deck = this.kind.keyOf ? deckOf(this.trial.deck, shape.size) : this.items.slice();
    if (picks) return subject(this.deck, shape.width);
    if (!seeds) return subject(this.deck);
    this.seed =
      "fixed" in seeds ? seeds.fixed : SEED_FAMILIES[seeds.family].seedAt(seeds.first + seeds.step * this.calls++);
    return subject(this.deck, this.seed);
  }

  /** Writes the last call's result into `rows`, a repeated item as its first copy. Throws if it is no shuffle. */
  read(returned: unknown, rows: Int32Array, start: number): void {
    const result: ArrayLike<unknown> = Array.isArray(returned) ? returned : this.resultOf(returned);
    const { left, trial } = this;
    const { size, width } = trial.shape;
    if (result.length !== width) throw this.notAShuffle(result);
    left.set(this.copies);
    const areIndices = trial.deck === "indices";
    for (let place = 0; place < width; place++) {
      const item = result[place];
      const index =
        areIndices && typeof item === "number" && (item | 0) === item && item < size ? item : this.indexOf(item);
      if (index < 0 || left[index]-- === 0) throw this.notAShuffle(result);
      rows[start + place] = index;
    }
  }

  threw(error: unknown): SubjectFailure {
    if (error instanceof SubjectFailure) return error;
    return new SubjectFailure({
      kind: "threw",
      message: `It threw ${show(error)}`,
      input: describeCall(this.trial, this.seed),
    });
  }

  private keyOf(item: unknown): unknown {
    return this.kind.keyOf ? this.kind.keyOf(item) : item;
  }

  private indexOf(item: unknown): number {
    return this.firstIndexOf.get(this.keyOf(item)) ?? -1;
  }

  /** Anything but a collection means that the deck was shuffled in place. */
  private resultOf(returned: unknown): ArrayLike<unknown> {
    const { picks, shape } = this.trial;
    if (typeof returned === "object" && returned !== null && Symbol.iterator in returned) {
      const items: unknown[] = [];
      // One more than the deck shows the fault, even if the iterable never ends.
      for (const item of returned as Iterable<unknown>) if (items.push(item) > shape.size) break;
      return items;
    }
    if (picks && shape.width === 1 && this.indexOf(returned) >= 0) return [returned];
    this.ignored = returned;
    return this.deck;
  }

  private notAShuffle(result: ArrayLike<unknown>): SubjectFailure {
    const { size, width } = this.trial.shape;
    const left = this.copies.slice();
    const [invented, repeated]: Set<string>[] = [new Set(), new Set()];
    for (let place = 0; place < Math.min(result.length, 2 * size + 10); place++) {
      const index = this.indexOf(result[place]);
      if (index < 0) invented.add(show(result[place]));
      else if (left[index]-- <= 0) repeated.add(show(result[place]));
    }
    const lost = this.items.filter((_, index) => width === size && left[index] > 0).map(show);
    const faults = [
      lost.length > 0 ? `lost ${listed(lost, 4)}` : "",
      repeated.size > 0 ? `repeated ${listed([...repeated], 4)}` : "",
      invented.size > 0 ? `invented ${listed([...invented], 4)}` : "",
      result.length !== width ? `gave ${counted(result.length, "item")} instead of ${width}` : "",
    ];
    return new SubjectFailure({
      kind: "not-a-permutation",
      message: `It ${faults.filter(Boolean).join("; it ")}. The result was ${showList(result)}.`,
      input: describeCall(this.trial, this.seed),
    });
  }
}
