// GNU getopt's rules, which commander does not follow: abbreviations, attached values, and flags after operands.
import { InputError } from "../../input-error.js";

export interface Flag {
  name: string;
  letter?: string;
  /** An optional value must be attached with "=". */
  value?: "required" | "optional";
}

/** A flag with its value, or else an operand's index among the arguments. */
export type Token = { name: string; value: string | undefined } | { operand: number };

/** An abbreviation is looked up a group at a time, so a later group cannot make one of an earlier group ambiguous. */
function findLong(word: string, groups: Flag[][]): Flag {
  const exact = groups.flat().find(({ name }) => name === word);
  if (exact) return exact;
  for (const group of groups) {
    const matches = group.filter(({ name }) => name.startsWith(word));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      throw new InputError(
        `option '--${word}' is ambiguous: it could be ${matches.map(({ name }) => `--${name}`).join(" or ")}`,
      );
    }
  }
  throw new InputError(`unrecognized option '--${word}'`);
}

export function* readFlags(args: string[], groups: Flag[][]): Generator<Token> {
  let index = 0;
  const nextValue = (flag: string): string => {
    if (++index === args.length) throw new InputError(`option '${flag}' requires an argument`);
    return args[index];
  };
  for (let flagsEnded = false; index < args.length; index++) {
    const arg = args[index];
    if (flagsEnded || arg === "-" || !arg.startsWith("-")) {
      flagsEnded ||= process.env.POSIXLY_CORRECT !== undefined;
      yield { operand: index };
    } else if (arg === "--") flagsEnded = true;
    else if (arg.startsWith("--")) {
      const [word, attached] = arg.slice(2).split(/=(.*)/s);
      const { name, value } = findLong(word as string, groups);
      if (!value && attached !== undefined) throw new InputError(`option '--${name}' doesn't allow an argument`);
      yield { name, value: value === "required" ? (attached ?? nextValue(`--${name}`)) : attached };
    } else {
      for (let at = 1; at < arg.length; at++) {
        const flag = groups.flat().find(({ letter }) => letter === arg[at]);
        if (!flag) throw new InputError(`invalid option '-${arg[at]}'`);
        yield { name: flag.name, value: flag.value && (arg.slice(at + 1) || nextValue(`-${flag.letter}`)) };
        if (flag.value) break;
      }
    }
  }
}
