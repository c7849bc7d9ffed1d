import { callText, type Holder } from "./holder.js";

/** `scramble("abc")`, or the same with words. The field is what stands between the items. */
export const text: Holder = {
  decks: ["letters"],
  isArgument: true,
  fields: () => ["", " ", ","],
  hand:
    ({ fn, owner }, between) =>
    (deck, rest) => ({ returned: Reflect.apply(fn, owner, [deck.join(between), ...rest]), home: owner }),
  unpack: (result, between) => (typeof result === "string" ? result.split(between) : result),
  describe: (name, between, deck, rest) => callText(name, [`${deck}.join("${between}")`, ...rest]),
};
