import type { Seed } from "./seeds.js";

export type Subject = (...args: unknown[]) => unknown;

/** All that a subject might be handed in one call. A shape passes on the parts that it needs. */
export interface CallInputs {
  deck: unknown[];
  /** How many items are wanted back. */
  count: number;
  seed: Seed | undefined;
  generator: unknown;
  weights: readonly number[] | null;
  /** The field in which an item carries its own weight. */
  weightField: string;
}

/** A function's arguments: where the deck goes, and what goes with it. A Holder makes the deck into something else. */
export interface CallShape {
  /** Returns what the subject gave. Anything but a collection means that the deck was shuffled in place. */
  call(subject: Subject, inputs: CallInputs): unknown;
  /** The arguments of a call, from the inputs written out. */
  describe(inputs: Record<keyof CallInputs, string>): string;
  /** Whether a draw of one may come back as the bare item. */
  mayReturnItem?: boolean;
}
