import type { Report } from "../../audit/report.js";
import type { Passage } from "./head.js";

export function summaryOf(report: Report): Passage[] {
  const passage = (label: string, ...lines: (string | null | undefined)[]): Passage => ({
    label,
    lines: lines.filter((line: string | null | undefined): line is string => typeof line === "string"),
  });
  return [
    passage("Cause", report.diagnosis?.summary ?? report.pattern ?? report.failure?.message),
    passage("Effect", ...report.effects),
    passage("Fix", report.diagnosis?.fix),
    passage("Limits", report.sensitivity?.summary, report.sensitivity?.blindSpots, report.needed?.summary),
  ].filter(({ lines }: Passage): boolean => lines.length > 0);
}
