import { writerOf } from "../callee.js";
import { callText, type Holder } from "./holder.js";

/** A method that shuffles `this.cards`. */
export const thisField: Holder = {
  decks: ["indices", "cards"],
  isArgument: false,
  isInField: true,
  fields: ({ arraysOfThis, readOfThis }) => [...new Set([...arraysOfThis.keys(), ...readOfThis])],
  hand(callee, field) {
    const write = writerOf(field);
    const home = callee.owner ?? {};
    return (deck, rest) => {
      write(home, deck);
      return { returned: Reflect.apply(callee.fn, home, rest), home };
    };
  },
  describe: (name, field, deck, rest) => `this.${field} = ${deck}; ${callText(name, rest)}`,
};
