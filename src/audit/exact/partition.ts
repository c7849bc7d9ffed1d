import type { Fraction } from "./fraction.js";
import type { Probe } from "./probe.js";

/** How one draw splits [0, 1) into branches. */
export interface Split {
  chances: Fraction[];
  /** The branch that a value falls in. */
  locate(value: number): number;
}

export interface Partition {
  split: Split;
  /** For each branch, a probe from well inside it. */
  insides: Probe[];
}
