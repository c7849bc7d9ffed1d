// False alarms and missed faults through the whole log reader, at alpha 0.001, over random layouts, headings and names.
// Usage: npm run bench:log-verdicts [-- FAIR_LOGS BIASED_LOGS FIRST_SEED]
import { FAULTS, outcomeOf, randomLog } from "./random-logs.js";

const [fair = 5_000, biased = 500, first = 0] = process.argv.slice(2).map(Number);

async function measure(label: string, count: number, faults: (string | null)[], expected: string): Promise<void> {
  const counts: Record<string, number> = {};
  for (let seed = first; seed < first + count; seed++) {
    const fault = faults[seed % faults.length];
    const log = randomLog(seed, fault);
    const { verdict, isWhole, said } = await outcomeOf(log);
    const outcome = verdict === "refused" || isWhole ? verdict : `${verdict}, from fewer rows`;
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    if (outcome !== expected)
      console.error(`${outcome}: ${log.title} ${fault ?? ""}\n    ${said?.slice(0, 260) ?? ""}`);
  }
  console.log(`${count} ${label} logs:`, counts);
}

await measure("fair", fair, [null], "no-bias-found");
await measure("biased", biased, Object.keys(FAULTS), "biased");
