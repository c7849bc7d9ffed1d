import type { Shuffler } from "../../model/options.js";
import type { Seed } from "./seeds.js";

/** All that a subject might be handed in one call. A shape passes on the parts that it needs. */
export interface CallInputs {
  deck: unknown[];
  /** How many items are wanted back. */
  count: number;
  seed: Seed | undefined;
  weights: readonly number[] | null;
}

/** One way of handing a deck to a function and getting the order back. */
export interface CallShape {
  /** Returns what the subject gave. Anything but a collection means that the deck was shuffled in place. */
  call(subject: Shuffler, inputs: CallInputs): unknown;
  /** The arguments of a call, from the inputs written out. */
  describe(inputs: Record<keyof CallInputs, string>): string;
  /** Whether a draw of one may come back as the bare item. */
  mayReturnItem?: boolean;
}
