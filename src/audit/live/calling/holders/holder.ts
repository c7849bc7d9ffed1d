import type { Callee } from "../callee.js";
import type { DeckId } from "../decks.js";
import type { Survey } from "../finding/survey.js";

/** What one call left behind. */
export interface Aftermath {
  returned: unknown;
  /** The object that the deck was put in, or the function's owner. */
  home: unknown;
}

/** What the deck is made into, or put in, for a function that does not take a bare array. */
export interface Holder {
  /** The kinds of item to try it with. */
  decks: DeckId[];
  /** Whether the deck is an argument, and so takes up a parameter. */
  isArgument: boolean;
  /** Whether `field` is where the deck lies in the home, and so where a shuffle in place leaves it. */
  isInField?: boolean;
  /** The variants worth trying on this function: one null if there is only one, and none if it cannot apply. */
  fields(survey: Survey): (string | null)[];
  /** Returns what makes one call. `rest` is whatever the call shape passes after the deck. */
  hand(callee: Callee, field: string): (deck: unknown[], rest: unknown[]) => Aftermath;
  /** Turns what came back into a list, where it is something else. */
  unpack?(result: unknown, field: string): unknown;
  /** The call as code, given the function's name and the deck and the rest written out. */
  describe(name: string, field: string, deck: string, rest: string[]): string;
}

export const callText = (name: string, args: string[]): string => `${name}(${args.join(", ")})`;
