import type { Verdict } from "../audit/model/report.js";

export const EXIT_CODES: Record<Verdict, number> = { "no-bias-found": 0, biased: 1, broken: 1, inconclusive: 3 };
