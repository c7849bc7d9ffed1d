// The generator that is handed to a function which takes one. It draws from Math.random, so that a seed and the
// exact analysis reach it.

export const NAMES_A_GENERATOR: RegExp = /^(p?rng|rand(om)?(_?(fn|func|function|source))?|generator)$/i;

const FRACTION_METHODS = ["random", "next", "float", "nextFloat", "double", "nextDouble", "quick"];
const INTEGER_METHODS = ["int", "integer", "nextInt", "randomInt", "randInt", "intBetween", "between", "below"];

/** The most arguments that a generator has been given since this was last reset; -1 if none was called. */
export const generatorUse: { mostArguments: number } = { mostArguments: -1 };

/** `()` gives a fraction, `(end)` a whole number from 0, and `(start, end)` one from `start`. */
export function generatorOf(includesEnd: boolean): unknown {
  const extra = Number(includesEnd);
  const fraction = (...args: unknown[]): number => {
    if (args.length > 0) throw new TypeError("The audit's generator has no such method that takes a range.");
    if (generatorUse.mostArguments < 0) generatorUse.mostArguments = 0;
    return Math.random();
  };
  const generator = (...args: number[]): number => {
    if (args.length === 0) return fraction();
    // Anything else shows that the parameter is a comparison, a key or a callback.
    if (args.length > 2 || !args.every(Number.isInteger)) throw new TypeError("A range needs whole numbers.");
    generatorUse.mostArguments = Math.max(generatorUse.mostArguments, args.length);
    const start = args.length === 2 ? args[0] : 0;
    return start + Math.floor(Math.random() * (args[args.length - 1] - start + extra));
  };
  const methods = [
    ...FRACTION_METHODS.map((name) => [name, fraction]),
    ...INTEGER_METHODS.map((name) => [
      name,
      (...args: number[]) => (args.length > 0 ? generator(...args) : fraction(0)),
    ]),
  ];
  return Object.assign(generator, Object.fromEntries(methods));
}
