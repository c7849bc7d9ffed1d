// Faults that every single row shows.

import { binomialAtLeast } from "../../stats/binomial-tails.js";
import { sum } from "../../stats/count-law.js";
import { multinomialTest } from "../../stats/quadratic-test.js";
import { counted, grouped, listed } from "../../text/words.js";
import { sortedChance } from "../checks/sorted-rows.js";
import { type Names, rowNoun } from "../model/names.js";
import type { Diagnosis } from "../model/report.js";
import { isWhole, wholeShape } from "../model/shape.js";
import { inclusions } from "../tally/draw-counters.js";
import { descents, fixedPoints } from "../tally/row-counters.js";
import { tallyRows } from "../tally/tallier.js";
import { cellsOf, type Tally } from "../tally/tally.js";
import { diagnosisOf } from "./diagnosis-of.js";
import { BEYOND_LUCK, keptCount, lookShuffled, rejectionsOf } from "./rows.js";

export function diagnoseOrderKept(tally: Tally, names?: Names): Diagnosis | null {
  const { shape, kept, samples } = tally;
  const firstCopies = isWhole(shape) ? names?.firstCopies : undefined;
  const isKept = firstCopies
    ? kept.every((item, i) => firstCopies[item] === firstCopies[i % shape.size])
    : cellsOf(tally, descents)?.[0] === samples;
  if (shape.width < 2 || !isKept) return null;
  return diagnosisOf(
    "order-kept",
    isWhole(shape)
      ? "Order kept: the items come back exactly as they went in."
      : "Order kept: the items drawn always come out in their original order.",
  );
}

/** Several faults leave a small deck as it was more often than not, so this is for when none of those fits. */
export function diagnoseMostlyKept(tally: Tally): Diagnosis | null {
  const { shape, samples } = tally;
  const [sorted = 0] = cellsOf(tally, descents) ?? [];
  if (shape.width < 3 || sorted <= samples / 2) return null;
  if (binomialAtLeast(sorted, samples, sortedChance(shape.width)) > BEYOND_LUCK) return null;
  return {
    ...diagnosisOf(
      "order-kept",
      `Order kept, mostly: in ${grouped(sorted)} of ${counted(samples, rowNoun(shape))} the items come out in their original order.`,
    ),
    fix: "Find why the shuffle so seldom takes effect: a path that skips it, a result that is dropped, or sort keys that nearly always tie.",
  };
}

function diagnoseCut(tally: Tally): Diagnosis | null {
  const { shape, kept, samples } = tally;
  const { size, width } = shape;
  if (shape.unordered || size < 4 || width < 3) return null;
  const isCut = kept.every((item, i) => i % width === 0 || item === (kept[i - 1] + 1) % size);
  const tops = new Set<number>(kept.filter((_, i) => i % width === 0));
  if (!isCut || (tops.size === 1 && samples > 1) || cellsOf(tally, descents)?.subarray(2).some(Boolean)) return null;
  return diagnosisOf("cut-only", "Cut only: the deck is cut but not mixed, so every item keeps its neighbours.");
}

/**
 * A walk round the deck in equal steps. One round a larger ring, which passes over the numbers that are too large, takes
 * at most three different steps (the three-gap theorem), and so does a sort by such numbers. A few short moves leave as
 * few different steps, but then nearly all of them are 1.
 */
function diagnoseStride(tally: Tally): Diagnosis | null {
  const { shape, kept } = tally;
  const { size, width } = shape;
  if (shape.unordered || size < 4 || width < 3 || (cellsOf(tally, descents)?.[0] ?? 0) > tally.samples / 2) return null;
  const most = width >= 10 ? 3 : 1;
  let strided = 0;
  for (let start = 0; start < kept.length; start += width) {
    const steps = new Set<number>();
    let long = 0;
    for (let i = start + 1; i < start + width; i++) {
      const step = (kept[i] - kept[i - 1] + size) % size;
      if (steps.add(step).size > most) return null;
      if (step !== 1 && step !== size - 1) long++;
    }
    if (long > width / 2) strided++;
  }
  // A fair row has this chance, at most, of taking its first step again.
  const isBeyondLuck = (most / (size - 2)) ** (keptCount(tally) * (width - 1 - most)) < BEYOND_LUCK;
  if (strided < keptCount(tally) / 4 || !isBeyondLuck) return null;
  return diagnosisOf(
    "fixed-stride",
    `Fixed stride: each ${rowNoun(shape)} walks through the list in equal steps, so that card i goes to a·i + b and two cards give away the rest. No seed would help.`,
  );
}

/** The faults that leave only a few of the results possible. */
export const diagnoseStructure = (tally: Tally, names: Names): Diagnosis | null =>
  diagnoseOrderKept(tally, names) ?? diagnoseCut(tally) ?? diagnoseStride(tally);

/** The rows without the items at the frozen places, renumbered from 0. */
function withoutPlaces({ kept, shape: { size } }: Tally, frozen: Set<number>): Int32Array {
  const isMoving = (_: number, i: number): boolean => !frozen.has(i % size);
  const renumbered = new Int32Array(size);
  kept
    .subarray(0, size)
    .filter(isMoving)
    .sort()
    .forEach((item, index) => {
      renumbered[item] = index;
    });
  return kept.filter(isMoving).map((item) => renumbered[item]);
}

/** Items that are in every draw or in none, beyond any luck. */
export function stuckItems(tally: Tally): number[] {
  const { shape, samples } = tally;
  const drawn = cellsOf(tally, inclusions) ?? new Float64Array(0);
  const chance = shape.width / shape.size;
  const isBeyondLuck = (each: number): boolean => shape.size * each ** samples < BEYOND_LUCK;
  return [...drawn.keys()].filter(
    (item) => (drawn[item] === 0 && isBeyondLuck(1 - chance)) || (drawn[item] === samples && isBeyondLuck(chance)),
  );
}

function diagnoseStuckItems(tally: Tally, names: Names): Diagnosis | null {
  const stuck = new Set<number>(stuckItems(tally));
  const drawn = cellsOf(tally, inclusions) as Float64Array;
  const rest = drawn.filter((_, item) => !stuck.has(item));
  if (stuck.size === 0 || rest.length < 2) return null;
  if (multinomialTest(rest, sum(rest), () => 1 / rest.length).pValue < 1e-4) return null;
  const faults = [...stuck].map((item) => `${names.item(item)} is ${drawn[item] === 0 ? "never" : "always"} drawn`);
  return diagnosisOf("frozen-item", `Frozen item: ${listed(faults, 3)}, while the rest are drawn evenly.`, {
    name: "frozen items",
    value: stuck.size,
  });
}

export function diagnoseFrozenItem(tally: Tally, names: Names): Diagnosis | null {
  if (!isWhole(tally.shape)) return diagnoseStuckItems(tally, names);
  const { shape, kept } = tally;
  // With fewer rows, an item could sit still by luck.
  if ((keptCount(tally) - 2) * Math.log(shape.size) < Math.log(1e9)) return null;
  const frozen = new Set<number>(kept.subarray(0, shape.size).keys());
  for (let i = shape.size; i < kept.length && frozen.size > 0; i++) {
    if (kept[i] !== kept[i - shape.size]) frozen.delete(i % shape.size);
  }
  if (frozen.size === 0 || frozen.size === shape.size) return null;
  const inPlace = [...frozen].filter((place) => kept[place] === place).length;
  // A slip in a loop's bounds strands the items at its ends. One from elsewhere is pinned by a draw that never changes.
  const isAtEnd = (index: number): boolean => Math.min(index, shape.size - 1 - index) < frozen.size;
  if ([...frozen].some((place) => kept[place] !== place && !(isAtEnd(place) && isAtEnd(kept[place])))) return null;
  const laterRowsDisagree = sum(cellsOf(tally, fixedPoints)?.subarray(0, inPlace) ?? []) > 0;
  const [moving, rest] = [wholeShape(shape.size - frozen.size), withoutPlaces(tally, frozen)];
  if (laterRowsDisagree || !lookShuffled(moving, rest)) return null;
  // Seeds that lie close together can pin an item to another's place, but they leave a pattern in the rest too.
  if (inPlace < frozen.size && rejectionsOf(tallyRows(moving, rest)).length > 0) return null;
  const items = [...frozen].map((place) => names.item(kept[place]));
  const [never, always] = frozen.size === 1 ? ["never moves", "always ends"] : ["never move", "always end"];
  const diagnosis = diagnosisOf(
    "frozen-item",
    `Frozen item: ${listed(items, 3)} ${inPlace === frozen.size ? never : `${always} in the same place`}, while the rest are shuffled.`,
    { name: "frozen items", value: frozen.size },
  );
  if (inPlace === frozen.size) return diagnosis;
  return {
    ...diagnosis,
    fix: `${diagnosis.fix} If they do, check the first random number: from small seeds, a weak generator always begins low.`,
  };
}
