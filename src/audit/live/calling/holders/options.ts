import { generatorOf, NAMES_A_GENERATOR } from "../generator.js";
import { callText, type Holder } from "./holder.js";

const generator = generatorOf(false);

/** `shuffle({ cards })`. The field lists the deck's key, then any key that takes a generator. */
export const options: Holder = {
  decks: ["indices", "cards"],
  isArgument: true,
  isInField: true,
  fields({ readOfArgument }) {
    const generatorKey = readOfArgument.find((key) => NAMES_A_GENERATOR.test(key));
    const keys = readOfArgument.filter((key) => key !== generatorKey && !(key in String.prototype));
    return generatorKey ? [...keys, ...keys.map((key) => `${key},${generatorKey}`)] : keys;
  },
  hand({ fn, owner }, field) {
    const [key, generatorKey] = field.split(",");
    return (deck, rest) => {
      const home = generatorKey ? { [key]: deck, [generatorKey]: generator } : { [key]: deck };
      return { returned: Reflect.apply(fn, owner, [home, ...rest]), home };
    };
  },
  describe(name, field, deck, rest) {
    const [key, generatorKey] = field.split(",");
    return callText(name, [`{ ${key}: ${deck}${generatorKey ? `, ${generatorKey}: Math.random` : ""} }`, ...rest]);
  },
};
