// A few calls in one way, where the subject runs. Nothing that goes wrong in them is a verdict.
import { createRandom } from "../../../../random/create-random.js";
import { show } from "../../../../text/show.js";
import type { CallSetup } from "../call-setup.js";
import { arraysIn, type Callee, hasFields, isList, readerOf, writerOf } from "../callee.js";
import { Caller } from "../caller.js";
import { fitted, itemsOf, type Place } from "../fitting.js";
import { generatorUse } from "../generator.js";
import type { Aftermath } from "../holders/holder.js";
import { type OwnDeck, ownDeckOf } from "../own-deck.js";

export interface Result {
  /** As `Caller.indicesIn` gives them. Null if the call threw. */
  indices: number[] | null;
  isValid: boolean;
}

export interface Trial {
  results: Result[];
  /** What first went wrong, as a sentence. */
  problem: string | null;
  /** What the last call returned, if that was no collection. */
  ignored: string | null;
  /** Where else the deck's items were seen after a call. */
  places: Place[];
  /** Whether the items are shared out among several of those places. */
  isSharedOut: boolean;
  draws: number;
  /** Whether a call was stopped because it drew without end. */
  ranAway: boolean;
  generatorArguments: number;
  /** For a function that was handed no deck. */
  ownDeck: OwnDeck | null;
}

const CALLS = 24;
/** A slow function gets fewer. One slow call may be the machine's doing, so it takes a few, or one that is very slow. */
const [SLOW_MILLISECONDS, MOST_SLOW_CALLS, MOST_MILLISECONDS] = [10, 3, 2000];
/** In one call. A loop that waits for what a wrong argument can never give is stopped here. */
const MOST_DRAWS = 300_000;
const MOST_PLACES = 6;

/** The same draws for every trial, so that two can be compared, and the way that is found is always the same. */
export class TrialDraws {
  total: number = 0;
  ranAway: boolean = false;
  /** Stands in for every draw while it is set. */
  constant: number | null = null;
  private left: number = 0;
  private readonly random: () => number = createRandom("trial");

  startCall(size: number): void {
    this.left = MOST_DRAWS + 100 * size;
  }

  readonly next = (): number => {
    this.total++;
    if (this.left-- > 0) return this.constant ?? this.random();
    this.ranAway ||= this.constant === null;
    throw new Error("It was stopped, since it drew random numbers without end.");
  };
}

function gettersOf(value: unknown): string[] {
  if (typeof value !== "object" || value === null || isList(value)) return [];
  return [value, Object.getPrototypeOf(value) ?? {}].flatMap((layer) =>
    Object.getOwnPropertyNames(layer).filter(
      (name) => name !== "__proto__" && Object.getOwnPropertyDescriptor(layer, name)?.get,
    ),
  );
}

/** What lies in the fields of what a call left behind. */
function contentsOf(aftermath: Aftermath): { place: Place; value: unknown }[] {
  return (["returned", "home"] as const).flatMap((root) => {
    const holder = aftermath[root];
    if (!hasFields(holder) || isList(holder) || (root === "returned" && holder === aftermath.home)) return [];
    const paths = [...arraysIn(holder).map(([path]) => path), ...Object.keys(holder), ...gettersOf(holder)];
    return [...new Set(paths)].flatMap((path) => {
      try {
        return [{ place: { in: root, path }, value: readerOf(path)(holder) }];
      } catch {
        return [];
      }
    });
  });
}

function placesIn(
  aftermath: Aftermath,
  holdsItem: (list: unknown[]) => boolean,
): Pick<Trial, "places" | "isSharedOut"> {
  const { returned } = aftermath;
  const contents = contentsOf(aftermath);
  const lists = contents.filter(({ value }) => holdsItem(itemsOf(value)));
  const places = lists.map(({ place }) => place).slice(0, MOST_PLACES);
  if (hasFields(returned) && Symbol.asyncIterator in returned) places.push({ in: "stream" });
  else if (!isList(returned) && holdsItem([returned])) places.push({ in: "item" });
  const loose = contents.filter(({ place, value }) => place.in === "returned" && !isList(value) && holdsItem([value]));
  return { places, isSharedOut: new Set(lists.map(({ value }) => value)).size + loose.length > 1 };
}

/** With every draw just under 1, the usual shuffles leave a deck as it is. */
async function unshuffled(caller: Caller, draws: TrialDraws): Promise<unknown[]> {
  draws.constant = 1 - 2 ** -40;
  draws.startCall(0);
  try {
    return [...itemsOf(await caller.call())];
  } catch {
    return [];
  }
}

/** A wrong guess at the deck's field must not leave our deck there, in place of a generator's state, say. */
function keepField({ owner }: Callee, { fitting }: CallSetup): () => void {
  if (!owner || fitting?.holder !== "thisField") return () => {};
  const path = fitting.field as string;
  const kept = readerOf(path)(owner);
  return () => {
    try {
      writerOf(path)(owner, kept);
    } catch {
      // Then our deck never got there either.
    }
  };
}

export async function tryCalls(callee: Callee, setup: CallSetup, draws: TrialDraws, now: () => number): Promise<Trial> {
  const wantsOwnDeck = setup.fitting?.holder === "own" && !setup.fitting.ownDeck;
  let aftermath: Aftermath = { returned: undefined, home: callee.owner };
  const subject = fitted(callee, setup.fitting, (left) => {
    aftermath = left;
  });
  const caller = new Caller(subject, setup);
  const row = new Int32Array(setup.shape.width);
  const results: Result[] = [];
  const deals: unknown[][] = [];
  let problem: string | null = null;
  const putBack = keepField(callee, setup);
  generatorUse.mostArguments = -1;
  const until = now() + MOST_MILLISECONDS;
  for (let slowCalls = 0; results.length < CALLS && !draws.ranAway && slowCalls < MOST_SLOW_CALLS && now() < until; ) {
    const start = now();
    const result: Result = { indices: null, isValid: false };
    results.push(result);
    draws.startCall(setup.shape.size);
    try {
      const returned = await caller.call();
      if (!setup.fitting) aftermath.returned = returned;
      if (wantsOwnDeck) deals.push(itemsOf(returned).map(snapshot));
      const list = Array.isArray(returned) ? returned : caller.resultOf(returned);
      result.indices = caller.indicesIn(list);
      caller.read(list, row, 0);
      result.isValid = true;
    } catch (error) {
      problem ??= caller.threw(error).message;
    }
    if (now() - start > SLOW_MILLISECONDS) slowCalls++;
  }
  const holdsItem = (list: unknown[]): boolean =>
    wantsOwnDeck ? list.length > 1 : caller.indicesIn(list).some((index) => index >= 0);
  const places = placesIn(aftermath, holdsItem);
  putBack();
  return {
    results,
    problem,
    ignored: caller.ignored === undefined ? null : show(caller.ignored),
    ...places,
    draws: draws.total,
    ranAway: draws.ranAway,
    generatorArguments: generatorUse.mostArguments,
    ownDeck: wantsOwnDeck ? ownDeckOf(deals, [...callee.originals.values(), await unshuffled(caller, draws)]) : null,
  };
}

/** An item as it is now: the next call may write its new place on the same object. */
function snapshot(item: unknown): unknown {
  if (typeof item !== "object" || item === null) return item;
  return Object.fromEntries([...Object.keys(item), ...gettersOf(item)].map((key) => [key, readerOf(key)(item)]));
}
