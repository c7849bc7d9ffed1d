import { binomialAtLeast } from "../../../stats/binomial-tails.js";
import { logChoose } from "../../../stats/log-gamma.js";
import type { UnevenLaw } from "../../model/laws/law.js";
import { howOften, type Names, ofDeck } from "../../model/names.js";
import { FINGERPRINT_WORDS, fingerprintRows, firstOccurrences } from "../../tally/fingerprints.js";
import type { Tally } from "../../tally/tally.js";
import type { CheckResult } from "../check.js";

const MOST_SHOWN_ITEMS = 12;

/**
 * Whether some whole row comes up too often, among those kept. Each possible row gets a share of the level equal to its
 * own chance, so the test holds however many there are. It also sees repeats, which the turn to uniform rows hides.
 */
export function commonestRow({ shape, kept }: Tally, law: UnevenLaw): CheckResult {
  const { width } = shape;
  const rows = kept.length / width;
  if (shape.unordered || width < 2 || rows < 2) return null;
  const fingerprints = new Int32Array(rows * FINGERPRINT_WORDS);
  fingerprintRows(kept, width, rows, fingerprints, 0);
  const counts = new Int32Array(rows);
  for (const first of firstOccurrences(fingerprints)) counts[first]++;

  let oddest = { row: kept.subarray(0, width), count: 1, chance: 1, pValue: 1 };
  let leastLog = 0;
  counts.forEach((count, at) => {
    if (count < 2) return;
    const row = kept.subarray(at * width, (at + 1) * width);
    const logChance = law.logChance(row, shape);
    const chance = Math.exp(logChance);
    // Where the tail is too small for a double, the union bound stands in.
    const tail = binomialAtLeast(count, rows, chance);
    const logTail = tail > 0 ? Math.log(tail) : Math.min(-700, logChoose(rows, count) + count * logChance);
    if (logTail - logChance >= leastLog) return;
    leastLog = logTail - logChance;
    oddest = { row, count, chance, pValue: Math.exp(leastLog) };
  });
  const { row, count, chance, pValue } = oddest;
  return {
    statistic: count,
    pValue,
    finding(names: Names): string {
      const order = Array.from(row.subarray(0, MOST_SHOWN_ITEMS), names.short).join(" ");
      return `${ofDeck(shape, names)} "${order}${width > MOST_SHOWN_ITEMS ? " …" : ""}" came up ${howOften(count, rows, chance, "result")}.`;
    },
  };
}
