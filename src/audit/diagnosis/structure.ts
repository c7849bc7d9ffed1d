// Faults that every single row shows.
import { sum } from "../../stats/law.js";
import type { Diagnosis } from "../report.js";
import { isWhole, wholeShape } from "../shape.js";
import { descents, fixedPoints } from "../tally/row-counters.js";
import { cellsOf, type Tally } from "../tally/tally.js";
import { listed, type Names } from "../words.js";
import { diagnosisOf } from "./diagnosis-of.js";
import { keptCount, lookShuffled } from "./rows.js";

export function diagnoseOrderKept(tally: Tally): Diagnosis | null {
  if (tally.shape.width < 2 || cellsOf(tally, descents)?.[0] !== tally.samples) return null;
  return diagnosisOf(
    "order-kept",
    isWhole(tally.shape)
      ? "Order kept: the items come back exactly as they went in."
      : "Order kept: the items drawn always come out in their original order.",
  );
}

export function diagnoseCut(tally: Tally): Diagnosis | null {
  const { shape, kept, samples }: Tally = tally;
  const { size, width } = shape;
  if (shape.unordered || size < 4 || width < 3) return null;
  const isCut = kept.every((item: number, i: number): boolean => i % width === 0 || item === (kept[i - 1] + 1) % size);
  const tops = new Set<number>(kept.filter((_: number, i: number): boolean => i % width === 0));
  if (!isCut || (tops.size === 1 && samples > 1) || cellsOf(tally, descents)?.subarray(2).some(Boolean)) return null;
  return diagnosisOf("cut-only", "Cut only: the deck is cut but not mixed, so every item keeps its neighbours.");
}

/** The rows without the items at the frozen places, renumbered from 0. */
function withoutPlaces({ kept, shape: { size } }: Tally, frozen: Set<number>): Int32Array {
  const isMoving = (_: number, i: number): boolean => !frozen.has(i % size);
  const renumbered = new Int32Array(size);
  kept
    .subarray(0, size)
    .filter(isMoving)
    .sort()
    .forEach((item: number, index: number): void => {
      renumbered[item] = index;
    });
  return kept.filter(isMoving).map((item: number): number => renumbered[item]);
}

export function diagnoseFrozenItem(tally: Tally, names: Names): Diagnosis | null {
  const { shape, kept }: Tally = tally;
  // With fewer rows, an item could sit still by luck.
  if (!isWhole(shape) || (keptCount(tally) - 2) * Math.log(shape.size) < Math.log(1e9)) return null;
  const frozen = new Set<number>(kept.subarray(0, shape.size).keys());
  for (let i = shape.size; i < kept.length && frozen.size > 0; i++) {
    if (kept[i] !== kept[i - shape.size]) frozen.delete(i % shape.size);
  }
  if (frozen.size === 0 || frozen.size === shape.size) return null;
  const inPlace = [...frozen].filter((place: number): boolean => kept[place] === place).length;
  const laterRowsDisagree = sum(cellsOf(tally, fixedPoints)?.subarray(0, inPlace) ?? []) > 0;
  if (laterRowsDisagree || !lookShuffled(wholeShape(shape.size - frozen.size), withoutPlaces(tally, frozen)))
    return null;
  const items: string[] = [...frozen].map((place: number): string => names.item(kept[place]));
  const [never, always]: string[] = frozen.size === 1 ? ["never moves", "always ends"] : ["never move", "always end"];
  return diagnosisOf(
    "frozen-item",
    `Frozen item: ${listed(items, 3)} ${inPlace === frozen.size ? never : `${always} in the same place`}, while the rest are shuffled.`,
    { name: "frozen items", value: frozen.size },
  );
}
