import type { Law } from "./law.js";
import { uniform } from "./uniform.js";

/** A law as plain data, so that it can cross between processes. */
export interface LawSpec {
  id: "uniform";
}

export const UNIFORM: LawSpec = { id: "uniform" };

const LAWS: Record<LawSpec["id"], Law> = { uniform };

export const lawOf = ({ id }: LawSpec): Law => LAWS[id];
