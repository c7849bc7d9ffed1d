import { callText, type Holder } from "./holder.js";

/** `randomOrder(n)`, which gives the numbers from 0 or from 1. */
export const length: Holder = {
  decks: ["indices", "from-one"],
  isArgument: true,
  fields: ({ readsDeck }) => (readsDeck ? [] : [null]),
  hand:
    ({ fn, owner }) =>
    (deck, rest) => ({ returned: Reflect.apply(fn, owner, [deck.length, ...rest]), home: owner }),
  describe: (name, _, deck, rest) => callText(name, [`${deck}.length`, ...rest]),
};
