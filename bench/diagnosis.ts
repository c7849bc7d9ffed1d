// The confusion table: what logs of 52 cards are diagnosed as, by the kind of fault that made them.
import { createRandom } from "fairshuffle";
import { auditLog, type Report } from "fairshuffle/audit";
import { FAULTS, type Fault, rowsOf } from "./audit/shuffles.js";
import { printHead, printRow } from "./table.js";

const SAMPLES: number[] = [300, 3000];
const REPEATS = Number(process.argv[2] ?? 1);

type Result = "right" | "unnamed" | "wrong" | "missed";

function resultOf({ verdict, diagnosis }: Report, { kind }: Fault): Result {
  if (verdict !== "biased") return "missed";
  if (!diagnosis) return "unnamed";
  return diagnosis.id === kind ? "right" : "wrong";
}

async function cellFor(faults: Fault[], samples: number): Promise<string> {
  const counts: Record<Result, number> = { right: 0, unnamed: 0, wrong: 0, missed: 0 };
  for (const fault of faults) {
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const report = await auditLog(
        rowsOf(fault.shuffle, 52, samples, createRandom(`${fault.name} ${samples} ${repeat}`)),
      );
      const result = resultOf(report, fault);
      counts[result]++;
      if (result === "wrong" || (result === "unnamed" && fault.kind && samples > 300)) {
        console.error(`${fault.kind ?? "other"}, ${fault.name}, ${samples} rows: ${report.diagnosis?.id ?? "unnamed"}`);
      }
    }
  }
  return Object.values(counts).join(" / ");
}

console.log("Named rightly / biased but unnamed / named wrongly / no bias found");
printHead(["Fault", "Spellings", ...SAMPLES.map((samples) => `${samples.toLocaleString("en-US")} rows`)]);
for (const kind of new Set(FAULTS.map((fault) => fault.kind))) {
  const faults = FAULTS.filter((fault) => fault.kind === kind);
  const cells: string[] = [];
  for (const samples of SAMPLES) cells.push(await cellFor(faults, samples));
  printRow([kind ? `\`${kind}\`` : "Outside the catalogue", `${faults.length}`, ...cells]);
}
