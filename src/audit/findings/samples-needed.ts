import { bisectWhole } from "../../stats/bisect.js";
import { counted, grouped } from "../../text/words.js";
import { BATTERY } from "../checks/battery.js";
import { runChecks, sharesOf } from "../checks/judge.js";
import { rowNoun } from "../model/names.js";
import type { Needed } from "../model/report.js";
import type { Shape } from "../model/shape.js";
import { tallyRows } from "../tally/tallier.js";

/** Even a coin, at the strictest level, can be refuted from this many. */
const ALWAYS_ENOUGH = 100;

/** The same row every time, in the original order, is as far from fair as data can be. */
function couldReject(shape: Shape, samples: number, alpha: number, otherTests: number): boolean {
  const rows = new Int32Array(samples * shape.width).map((_, i) => i % shape.width);
  const { evidence } = runChecks(BATTERY, tallyRows(shape, rows));
  const shares = sharesOf([...evidence, ...new Array(otherTests).fill({})]);
  return evidence.some(({ pValue }, i) => pValue <= alpha * shares[i]);
}

/** Null if there were enough samples for some test to reject. `otherTests` share the level with the battery. */
export function samplesNeeded(shape: Shape, samples: number, alpha: number, otherTests: number): Needed | null {
  if (samples >= ALWAYS_ENOUGH || (samples > 0 && shape.width > 100 && !shape.unordered)) return null;
  if (samples > 0 && couldReject(shape, samples, alpha, otherTests)) return null;
  const least = bisectWhole(samples + 1, ALWAYS_ENOUGH, (count) => couldReject(shape, count, alpha, otherTests));
  // A cell that expects 400 has a standard error of 5%, so a bias of 25% stands five of them out.
  const useful = Number((400 * (shape.unordered ? shape.size / shape.width : shape.size)).toPrecision(2));
  return {
    samples: least,
    summary: `No test could have rejected from ${counted(samples, rowNoun(shape))}. At least ${least} are needed to catch even the grossest fault, and about ${grouped(useful)} to see one item's chance being off by 25%.`,
  };
}
