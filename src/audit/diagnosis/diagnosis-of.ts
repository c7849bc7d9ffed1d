import { FIXES } from "../model/fixes.js";
import type { Diagnosis, DiagnosisId } from "../model/report.js";

export const diagnosisOf = (id: DiagnosisId, summary: string, parameter: Diagnosis["parameter"] = null): Diagnosis => ({
  id,
  summary,
  fix: FIXES[id],
  parameter,
});
