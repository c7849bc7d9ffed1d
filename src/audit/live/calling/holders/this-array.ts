import { callText, type Holder } from "./holder.js";

/** `Array.prototype.shuffle` */
export const thisArray: Holder = {
  decks: ["indices"],
  isArgument: false,
  fields: ({ hasOwner, source }) => (!hasOwner && /\bthis\b/.test(source) ? [null] : []),
  hand:
    ({ fn }) =>
    (deck, rest) => ({ returned: Reflect.apply(fn, deck, rest), home: undefined }),
  describe: (name, _, deck, rest) => `${deck}.${callText(name.slice(name.lastIndexOf(".") + 1), rest)}`,
};
