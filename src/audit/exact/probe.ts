import type { DrawScript, Runs } from "./draw-script.js";

/** How the subject goes on after a given value of one draw. */
export interface Probe {
  value: number;
  /** Equal for two values if each continuation tried gave the same outcome, after as many more draws. */
  signature: number;
  /** The outcome, if the subject draws no more. */
  leaf: number | null;
}

/** Tries `value` as the last of the script's prefix, under the first `continuations` continuations. */
export function* probe(script: DrawScript, value: number, continuations: number): Runs<Probe> {
  script.prefix[script.prefix.length - 1] = value;
  let signature = 0;
  for (let continuation = 0; continuation < continuations; continuation++) {
    script.rewind(continuation);
    const outcome = yield;
    const more = script.used - script.prefix.length;
    if (more <= 0) return { value, signature: outcome, leaf: outcome };
    signature = Math.imul(signature ^ outcome, 0x9e3779b1);
    signature = Math.imul(signature ^ (signature >>> 15) ^ more, 0x85ebca6b);
  }
  return { value, signature, leaf: null };
}

export type Prober = (value: number) => Runs<Probe>;

/** Narrows two probes that differ down to neighbouring doubles, with `low`'s signature on the left. */
export function* narrow(at: Prober, low: Probe, high: Probe): Runs<[Probe, Probe]> {
  let [left, right] = [low, high];
  for (;;) {
    const value = (left.value + right.value) / 2;
    if (value === left.value || value === right.value) return [left, right];
    const middle = yield* at(value);
    if (middle.signature === left.signature) left = middle;
    else right = middle;
  }
}
