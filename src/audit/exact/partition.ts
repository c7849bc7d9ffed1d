import type { Fraction } from "../fraction.js";
import type { Probe } from "./probe.js";

/** The values of one draw that send the subject the same way. */
export interface Branch {
  chance: Fraction;
  /** A probe from well inside. */
  inside: Probe;
}

/** Where a draw's cuts lie. Neighbouring nodes mostly share it, so it is tried on the next one before any search. */
export type Layout =
  { kind: "intervals"; cuts: number[]; chances: Fraction[] } | { kind: "lattice"; modulus: number; isRounded: boolean };

/** How one draw splits [0, 1). */
export interface Partition {
  layout: Layout;
  branches: Branch[];
  /** The index of the branch that a value falls in. */
  locate(value: number): number;
}
