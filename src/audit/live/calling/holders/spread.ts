import { callText, type Holder } from "./holder.js";

/** `shuffle(...deck)` */
export const spread: Holder = {
  decks: ["indices"],
  isArgument: true,
  fields: ({ parameters }) => (parameters[0]?.startsWith("...") ? [null] : []),
  hand:
    ({ fn, owner }) =>
    (deck) => ({ returned: Reflect.apply(fn, owner, deck), home: owner }),
  describe: (name, _, deck) => callText(name, [`...${deck}`]),
};
