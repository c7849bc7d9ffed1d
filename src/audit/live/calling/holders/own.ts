import { callText, type Holder } from "./holder.js";

/** No deck is handed over: the function builds its own, or its owner has one. */
export const own: Holder = {
  decks: ["indices"],
  isArgument: false,
  fields: () => [null],
  hand({ fn, owner, ownerClass, originals }) {
    // A private deck cannot be put back in order, so each call gets a new instance.
    const isPrivate = ownerClass?.length === 0 && originals.size === 0;
    return (_, rest) => {
      const home = isPrivate ? new ownerClass() : owner;
      return { returned: Reflect.apply(fn, home, rest), home };
    };
  },
  describe: (name, _, __, rest) => callText(name, rest),
};
