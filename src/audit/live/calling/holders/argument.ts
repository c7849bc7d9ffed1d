import { callText, type Holder } from "./holder.js";

/** `shuffle(deck)` */
export const argument: Holder = {
  decks: ["indices", "cards", "names"],
  isArgument: true,
  fields: () => [null],
  hand:
    ({ fn, owner }) =>
    (deck, rest) => ({ returned: Reflect.apply(fn, owner, [deck, ...rest]), home: owner }),
  describe: (name, _, deck, rest) => callText(name, [deck, ...rest]),
};
