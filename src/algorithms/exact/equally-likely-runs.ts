import { factorial } from "../../permutations/factorial.js";
import { rifflesIn } from "../catalogue.js";

export interface Runs {
  count: bigint;
  /** Such as "3^3". */
  formula: string;
}

const power = (base: number, exponent: number): Runs => ({
  count: BigInt(base) ** BigInt(exponent),
  formula: `${base}^${exponent}`,
});

const falling = (size: number): Runs => ({ count: factorial(size), formula: `${size}!` });

const RUNS: Record<string, (size: number) => Runs> = {
  "fisher-yates": falling,
  "fisher-yates-upward": falling,
  "strike-out": falling,
  "inside-out": falling,
  "naive-swap": (size) => power(size, size),
  "random-swaps": (size) => power(size, 2 * size),
  sattolo: (size) => falling(size - 1),
  "modulo-bias": (size) => power(256, size - 1),
  "small-seed": () => power(2, 32),
};

/** How many ways a known algorithm's random choices can fall. Null where they are not all equally likely. */
export function equallyLikelyRuns(id: string, size: number): Runs | null {
  const riffles = rifflesIn(id);
  return riffles === undefined ? (RUNS[id]?.(size) ?? null) : power(2, riffles * size);
}
