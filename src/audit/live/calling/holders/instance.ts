import type { Class } from "../callee.js";
import { callText, type Holder } from "./holder.js";

/** `new Deck(cards).shuffle()`, which also reaches a private field. */
export const instance: Holder = {
  decks: ["indices", "cards"],
  isArgument: false,
  fields: ({ hasClass, ownerMadeBy }) => (hasClass && !ownerMadeBy?.includes("(aRandomSeed") ? [null] : []),
  hand:
    ({ fn, ownerClass }) =>
    (deck, rest) => {
      const home = new (ownerClass as Class)(deck);
      return { returned: Reflect.apply(fn, home, rest), home };
    },
  describe: (name, _, deck, rest) => `new this.constructor(${deck}).${callText(name, rest)}`,
};
