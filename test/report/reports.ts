// Real reports, small and seeded, for the renderers to draw.
import { requireAlgorithm } from "../../src/algorithms/catalogue.js";
import { auditLog, type Report } from "../../src/audit/index.js";
import { createRandom } from "../../src/random/create-random.js";
import { auditKnown } from "../support/known-algorithm.js";

export const HOSTILE_NAMES = [
  "</script><script>window.ran=1</script>",
  '"><img src=x onerror="window.ran=1">',
  "</title></text></svg><b>bold</b>",
  "\x1b[31mred\x1b]0;title\x07",
  "&amp; \u202eevil 名前名前名前名前名前名前",
];

export const numbers = (size: number) => Array.from({ length: size }, (_, i) => i + 1);

export const reportOf = (id: string, options = {}) => auditKnown(id, { seed: 1, samples: 20_000, ...options });

export function rowsOf<T>(id: string, items: T[], count: number) {
  const random = createRandom(1);
  return Array.from({ length: count }, () =>
    requireAlgorithm(id).shuffle([...items], () => random.below(2 ** 32) / 2 ** 32),
  );
}

export async function hostileReport(): Promise<Report> {
  const report = await auditLog(rowsOf("random-comparator", HOSTILE_NAMES, 3000));
  return { ...report, subject: { kind: "log", name: HOSTILE_NAMES.join("/") } };
}

export const mainObservation = (report: Report) => report.observations.find(({ size }) => size === report.size);
