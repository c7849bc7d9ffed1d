import type { Scan } from "../../scan/result.js";
import { auditCommand } from "./words.js";

export function scanJson({ sources: _, ...scan }: Scan): string {
  const findings = scan.findings.map((finding) => ({ ...finding, command: auditCommand(finding) }));
  return `${JSON.stringify({ ...scan, findings })}\n`;
}
