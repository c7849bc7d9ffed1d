import type { Failure } from "../report.js";
import type { Shape } from "../shape.js";
import { shortened } from "../words.js";
import { type DeckId, deckOf } from "./decks.js";
import { SEED_FAMILIES, type Seed, type SeedFamilyId } from "./seeds.js";

/** One way of calling the subject. Plain data, so that it can cross between processes. */
export interface Trial {
  shape: Shape;
  /** Whether the subject is told how many items to draw. */
  picks: boolean;
  deck: DeckId;
  /** A seed for each call, or one for all of them. */
  seeds: { family: SeedFamilyId; first: number; step: number } | { fixed: Seed } | null;
  /** Whether Math.random is replaced by a secure generator. */
  secure: boolean;
}

/** The subject is broken. */
export class SubjectFailure extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

const SHOWN_ITEMS = 12;

/** Any value as short text, whatever its getters and conversions do. */
export function show(value: unknown): string {
  try {
    if (value instanceof Error) return shortened(`${value.name}: ${value.message}`, 500);
    const isData = typeof value === "string" || (typeof value === "object" && value !== null);
    return shortened(isData ? JSON.stringify(value) : String(value), typeof value === "string" ? 200 : 60);
  } catch {
    return `an unprintable ${typeof value}`;
  }
}

export function showList(items: ArrayLike<unknown>): string {
  const shown = Array.from({ length: Math.min(items.length, SHOWN_ITEMS) }, (_, i) => show(items[i]));
  return `[${shown.join(", ")}${items.length > SHOWN_ITEMS ? `, … ${items.length} items` : ""}]`;
}

/** The call's arguments, written out. `seed` is that of the call, where it is known. */
export function describeCall({ shape, picks, deck, seeds }: Trial, seed?: Seed): string {
  const list = showList(deckOf(deck, shape.size));
  if (picks) return `${list}, ${shape.width}`;
  if (!seeds) return list;
  if ("fixed" in seeds) return `${list}, ${show(seeds.fixed)}`;
  return `${list}, ${seed === undefined ? `a seed among ${SEED_FAMILIES[seeds.family].label}` : show(seed)}`;
}

export const hangOf = (trial: Trial, seconds: number): SubjectFailure =>
  new SubjectFailure({
    kind: "hung",
    message: `It had not returned after ${seconds} seconds.`,
    input: describeCall(trial),
  });
