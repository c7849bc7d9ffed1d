import { logChoose } from "../../stats/log-gamma.js";
import { counted, grouped } from "../../text/words.js";
import { ofDeck, rowNoun } from "../model/names.js";
import { isWhole, type Shape } from "../model/shape.js";
import type { Tally } from "../tally/tally.js";
import { bestVariant, type Check } from "./check.js";

/** The furthest that any item moved in one direction. */
export interface Reach {
  towards: "top" | "bottom";
  places: number;
  /** The chance that a fair shuffle moves none further, in as many rows. */
  chance: number;
}

/** Each place in turn must be filled from the first `places` + 1 of the items left. */
function logChanceWithin({ size, width, unordered }: Shape, places: number): number {
  if (unordered) return logChoose(width + places, width) - logChoose(size, width);
  let total = 0;
  for (let place = 0; place < Math.min(width, size - places); place++) total += Math.log((places + 1) / (size - place));
  return total;
}

/** Over the kept rows, the shorter first. A draw shows only how far items moved towards the top. */
export function reachesOf({ shape, kept }: Pick<Tally, "shape" | "kept">): Reach[] {
  const furthest = { top: 0, bottom: 0 };
  for (let start = 0; start < kept.length; start += shape.width) {
    for (let place = 0; place < shape.width; place++) {
      const moved = kept[start + place] - place;
      if (moved > furthest.top) furthest.top = moved;
      if (-moved > furthest.bottom) furthest.bottom = -moved;
    }
  }
  return (isWhole(shape) ? (["top", "bottom"] as const) : (["top"] as const))
    .map((towards) => ({
      towards,
      places: furthest[towards],
      chance: Math.exp((kept.length / shape.width) * logChanceWithin(shape, furthest[towards])),
    }))
    .sort((a, b) => a.places - b.places);
}

/** Whether items move as far as they should. It works on a few rows of a long list, even on draws from one. */
export const reach: Check = {
  id: "reach",
  run: (tally) =>
    bestVariant(
      reachesOf(tally).map(({ towards, places, chance }) => ({
        statistic: places,
        pValue: chance,
        finding: (names) =>
          `${ofDeck(tally.shape, names)} none moved more than ${grouped(places)} places towards the ${towards} in ${counted(tally.kept.length / tally.shape.width, rowNoun(tally.shape))}.`,
      })),
    ),
};
