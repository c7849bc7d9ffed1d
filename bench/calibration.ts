// How often the audit accuses a fair shuffle, and how often it finds a faulty one.
import { createRandom } from "fairshuffle";
import { auditLog } from "fairshuffle/audit";
import { POWER_TARGETS } from "./audit/power-targets.js";
import { fair, rowsOf } from "./audit/shuffles.js";
import { printHead, printRow } from "./table.js";

const FAIR_AUDITS = Number(process.argv[2] ?? 2000);
const FAULTY_AUDITS = Number(process.argv[3] ?? 200);
const ALPHA = 0.001;
/** Few false alarms are expected at the default level, so a lax one is counted too. */
const LAX_ALPHA = 0.05;

const SHAPES: { samples: number; size: number; pick?: number; unordered?: boolean }[] = [
  { samples: 1, size: 366 },
  { samples: 50, size: 2 },
  { samples: 20, size: 3 },
  { samples: 240, size: 5 },
  { samples: 1000, size: 10 },
  { samples: 30, size: 52 },
  { samples: 500, size: 52 },
  { samples: 300, size: 31, pick: 7 },
  { samples: 300, size: 49, pick: 6, unordered: true },
];

const grouped = (count: number): string => count.toLocaleString("en-US");
const numbersBelow = (size: number): number[] => [...Array(size).keys()];

printHead([
  "Fair rows",
  `Accused at ${ALPHA} (${FAIR_AUDITS * ALPHA} allowed on average)`,
  `At ${LAX_ALPHA} (${FAIR_AUDITS * LAX_ALPHA})`,
]);
for (const { samples, size, pick, unordered } of FAIR_AUDITS > 0 ? SHAPES : []) {
  const random = createRandom(`fair ${samples} ${size}`);
  let [strict, lax] = [0, 0];
  for (let audit = 0; audit < FAIR_AUDITS; audit++) {
    const report = await auditLog(rowsOf(fair, size, samples, random, pick), {
      original: numbersBelow(size),
      pick,
      unordered,
    });
    if (report.verdict === "biased") strict++;
    if (report.tests.some((test) => test.adjustedPValue <= LAX_ALPHA)) lax++;
  }
  const shape = pick ? `draws of ${pick} from ${size}${unordered ? ", unordered" : ""}` : `of ${size}`;
  printRow([`${grouped(samples)} ${shape}`, `${strict}`, `${lax}`]);
}

printHead(["Fault", "Shuffles", "Found by the audit", "By the position test alone"]);
for (const { name, shuffle, samples } of POWER_TARGETS) {
  const random = createRandom(name);
  let [found, byPosition] = [0, 0];
  for (let audit = 0; audit < FAULTY_AUDITS; audit++) {
    const report = await auditLog(rowsOf(shuffle, 52, samples, random));
    if (report.verdict === "biased") found++;
    if (report.tests.some(({ id, pValue }) => id === "position" && pValue <= ALPHA)) byPosition++;
  }
  const share = (count: number): string => `${Math.round((100 * count) / FAULTY_AUDITS)}%`;
  printRow([name, grouped(samples), share(found), share(byPosition)]);
}
