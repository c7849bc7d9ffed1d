// Many audits of generated rows, without the cost of a report for each.
import { BATTERY } from "../../src/audit/checks/battery.js";
import { type Judged, judge, runChecks } from "../../src/audit/checks/judge.js";
import type { Shape } from "../../src/audit/model/shape.js";
import { tallyRows } from "../../src/audit/tally/tallier.js";
import { type Draw, rowsOf, type Shuffle } from "./shuffles.js";

export function judgeRows(shuffle: Shuffle, shape: Shape, samples: number, random: Draw, alpha: number): Judged[] {
  const rows = new Int32Array(samples * shape.width);
  let start = 0;
  for (const row of rowsOf(shuffle, shape.size, samples, random, shape.width)) {
    rows.set(row, start);
    start += shape.width;
  }
  return judge(runChecks(BATTERY, tallyRows(shape, rows)).evidence, alpha);
}

/** The least alpha at which the audit would accuse. */
export const leastAlpha = (judged: readonly Judged[]): number =>
  Math.min(1, ...judged.map(({ adjustedPValue }) => adjustedPValue));
