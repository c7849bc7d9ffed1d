// What the audit says of faults from public bug reports. An argument keeps only the faults whose name holds it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { auditLog, type DiagnosisId, type Report } from "fairshuffle/audit";
import { epochNeverSet, workersInBatches, workersInTurn } from "./audit/reported-faults.js";
import { printHead, printRow } from "./table.js";

const COMMAND: string = JSON.parse(readFileSync("package.json", "utf8")).bin.fairshuffle;
const LOGS: Record<string, () => number[][]> = { workersInBatches, workersInTurn, epochNeverSet };
const DRAW = "--pick 3 --unordered";

/** The fault, its report on GitHub, the names that would be true of it, and the flags; null for a log. */
const REPORTED: [string, string, DiagnosisId[], string | null][] = [
  ["workersInBatches", "pytorch/pytorch#41329", ["shared-state", "same-every-start"], null],
  ["workersInTurn", "facebookresearch/fairseq#1383", ["shared-state"], null],
  ["epochNeverSet", "pytorch/pytorch#31771", ["same-every-start"], null],
  ["unseeded", "ClickHouse/ClickHouse#1149", ["same-every-start"], ""],
  ["timeAsIndex", "ZDoom/gzdoom#352", ["clock-seed"], ""],
  ["exclusiveBound", "CigarLounge/sbox-TTT#196", ["sattolo"], ""],
  ["lazyFromTheEnd", "dtao/lazy.js#142", ["sattolo"], ""],
  ["anyPartnerByByte", "privy-io/shamir-secret-sharing#20", ["naive-swap"], "--size 255"],
  ["upwardByByte", "mozilla/neqo#2228", ["modulo-bias"], ""],
  ["byteTakenForWord", "kenany/get-random-values#4", [], ""],
  ["keysByValue", "Chalarangelo/30-seconds-of-code#88", ["depends-on-values"], ""],
  ["coinComparator", "bcc-code/bmm-web#219", ["random-comparator"], ""],
  ["weakFeistel", "NVIDIA/thrust#1256", [], ""],
  ["hashNeverRenewed", "OffchainLabs/prysm#611", [], "--seeded"],
  ["lowBitsOfLcg", "fetchai/ledger#1410", [], ""],
  ["unscrambledLehmer", "JuliaRandom/StableRNGs.jl#9", ["related-seeds"], "--seeded"],
  ["summedLetters", "chancejs/chancejs#203", ["related-seeds"], "--seeded"],
  ["prefetchBuffer", "NVIDIA/DALI#331", ["local-mixing"], ""],
  ["withinChunks", "dmlc/dmlc-core#180", ["local-mixing"], ""],
  ["neverAsGiven", "boesing/typed-arrays#266", [], ""],
  ["mapIteration", "concourse/concourse#3320", ["cut-only"], "--size 5"],
  ["reservoirOneShort", "apache/spark#16129", [], DRAW],
  ["reservoirSkipsOne", "open-telemetry/opentelemetry-go#8309", ["frozen-item"], DRAW],
  ["reservoirAlwaysReplaces", "boundary/folsom#7", [], DRAW],
  ["sampleOneStepShort", "ckknight/random-js#7", ["frozen-item"], "--pick 2"],
];

async function reportOn(name: string, flags: string | null): Promise<Report> {
  if (flags === null) return auditLog(LOGS[name]());
  const args = `audit bench/audit/reported-faults.ts#${name} --samples 20000 --json ${flags}`.trim().split(" ");
  const { stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (stdout === "") throw new Error(`${name}: ${stderr}`);
  return JSON.parse(stdout);
}

function resultOf({ verdict, diagnosis }: Report, trueNames: DiagnosisId[]): string {
  if (verdict !== "biased") return verdict;
  if (diagnosis) return trueNames.includes(diagnosis.id) ? "named rightly" : "NAMED WRONGLY";
  return trueNames.length === 0 ? "unnamed, and has no name" : "unnamed";
}

printHead(["Fault", "Report", "Result", "Cause given"]);
for (const [name, source, trueNames, flags] of REPORTED.filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  const report = await reportOn(name, flags);
  printRow([
    name,
    source,
    resultOf(report, trueNames),
    (report.diagnosis ?? report.clue)?.summary ?? report.pattern ?? "",
  ]);
}
