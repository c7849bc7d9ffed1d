// False alarms and power where fair does not mean uniform.
import { createRandom } from "fairshuffle";
import { type AuditLogOptions, auditLog, type Report } from "fairshuffle/audit";
import { printHead, printRow } from "../table.js";
import { type DrawRow, FAIR, FAULTY } from "./law-subjects.js";

type Case = [name: string, rows: number, size: number, draw: DrawRow, options: AuditLogOptions];

const ALPHA = 0.001;
const LAX_ALPHA = 0.05;
const ONE_TO_FOUR = [1, 2, 3, 4];
const SKEWED = [1000, 1, 0.01, 30, 30, 0];
const TICKETS = Array.from({ length: 30 }, (_, entrant) => 1 + (entrant % 7) ** 2);

const weighted = (name: string, rows: number, weights: number[], pick?: number, unordered?: boolean): Case => [
  name,
  rows,
  weights.length,
  FAIR.weighted(weights, pick),
  { weights, pick, unordered },
];

const FAIR_CASES: Case[] = [
  weighted("weights 1 and 2", 30, [1, 2]),
  weighted("weights 1 to 4", 200, ONE_TO_FOUR),
  weighted("weights from 0 to 1,000", 100, SKEWED),
  weighted("3 winners of 30 by tickets, unordered", 100, TICKETS, 3, true),
  ["derangements of 4", 100, 4, FAIR.derangement(4), { derangement: true }],
  ["derangements of 12", 30, 12, FAIR.derangement(12), { derangement: true }],
  ["3 digits", 300, 10, FAIR.replacement(10, 3), { withReplacement: true }],
  ["5 weighted dice", 40, 4, FAIR.replacement(4, 5, ONE_TO_FOUR), { withReplacement: true, weights: ONE_TO_FOUR }],
];

const FAULTY_CASES: Case[] = [
  ["sort by random() * weight, weights 1 to 4", 200, 4, FAULTY.productKeys(ONE_TO_FOUR), { weights: ONE_TO_FOUR }],
  ["total not lowered, weights 1 to 4", 200, 4, FAULTY.totalNotLowered(ONE_TO_FOUR), { weights: ONE_TO_FOUR }],
  ["one ticket too many, weights 1 to 4", 1000, 4, FAULTY.ticketTooMany(ONE_TO_FOUR), { weights: ONE_TO_FOUR }],
  ["one ring of 8", 20, 8, FAULTY.oneRing(8), { derangement: true }],
  ["drawing from a hat, 8 people", 1500, 8, FAULTY.hat(8), { derangement: true }],
];

async function* reportsOf([name, rows, size, draw, options]: Case, audits: number): AsyncGenerator<Report> {
  const random = createRandom(name);
  for (let audit = 0; audit < audits; audit++) {
    yield auditLog(
      Array.from({ length: rows }, () => draw(random)),
      { original: [...Array(size).keys()], ...options },
    );
  }
}

export async function calibrateLaws(fairAudits: number, faultyAudits: number): Promise<void> {
  printHead([
    "Fair under its law",
    "Rows",
    `Accused at ${ALPHA} (${fairAudits * ALPHA} allowed on average)`,
    `At ${LAX_ALPHA} (${fairAudits * LAX_ALPHA})`,
  ]);
  for (const fair of FAIR_CASES) {
    let [strict, lax] = [0, 0];
    for await (const { verdict, tests } of reportsOf(fair, fairAudits)) {
      if (verdict === "biased" || verdict === "broken") strict++;
      if (tests.some((test) => test.adjustedPValue <= LAX_ALPHA)) lax++;
    }
    printRow([fair[0], `${fair[1]}`, `${strict}`, `${lax}`]);
  }
  printHead(["Fault", "Rows", `Found, of ${faultyAudits}`]);
  for (const faulty of FAULTY_CASES) {
    let found = 0;
    for await (const { verdict } of reportsOf(faulty, faultyAudits)) if (verdict === "biased") found++;
    printRow([faulty[0], `${faulty[1]}`, `${found}`]);
  }
}
