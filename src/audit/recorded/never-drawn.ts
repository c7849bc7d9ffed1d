import { counted, listed } from "../../text/words.js";
import { BATTERY } from "../checks/battery.js";
import { judge, rejections, runChecks } from "../checks/judge.js";
import type { Names } from "../model/names.js";
import type { KnownWarning } from "../model/warnings.js";
import { inclusions } from "../tally/draw-counters.js";
import { tallyRows } from "../tally/tallier.js";
import { cellsOf, type Tally } from "../tally/tally.js";

/** An item that should come up less often than this is no surprise by its absence. */
const LEAST_EXPECTED = 3;

/** A warning, if draws that look biased look fair among the items that do come up. The pool may then be wrong. */
export function neverDrawnWarning(tally: Tally, names: Names, alpha: number): KnownWarning | null {
  const { shape, samples, kept } = tally;
  const counts = Array.from(cellsOf(tally, inclusions) ?? []);
  const unseen = counts.flatMap((count, item) => (count === 0 ? [item] : []));
  const size = shape.size - unseen.length;
  if (unseen.length === 0 || size <= shape.width || samples * shape.width < LEAST_EXPECTED * size) return null;
  let next = 0;
  const renumbered = counts.map((count) => (count > 0 ? next++ : -1));
  const { evidence } = runChecks(
    BATTERY,
    tallyRows(
      { ...shape, size },
      kept.map((item) => renumbered[item]),
    ),
  );
  if (rejections(judge(evidence, alpha)).length > 0) return null;
  const shown = listed(unseen.map(names.short), 6);
  return {
    id: "never-drawn",
    message: `The verdict rests only on ${counted(unseen.length, "item")} never drawn: ${shown}. Among the other ${size} no bias was found. If the pool is just those, list it with --original.`,
  };
}
