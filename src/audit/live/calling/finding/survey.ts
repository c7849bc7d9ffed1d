// What can be learnt of a function before guessing how to call it.
import { type Callee, type Fields, hasFields } from "../callee.js";
import { deckOf } from "../decks.js";
import { parametersOf } from "../parameters.js";

export interface Survey {
  source: string;
  /** As written, with any defaults. */
  parameters: string[];
  /** How many come before the first that has a default. */
  required: number;
  hasOwner: boolean;
  hasClass: boolean;
  /** The call of the constructor, if we made up any of its arguments. */
  ownerMadeBy: string | null;
  /** Whether the owner may lack something that it would have in earnest. */
  isOwnerMadeUp: boolean;
  /** The lengths of the owner's arrays, by path, the longest first. */
  arraysOfThis: Map<string, number>;
  /** What it looked for and did not find, when it was given an array of empty objects. */
  readOfThis: string[];
  readOfArgument: string[];
  readOfItems: string[];
  /** Whether it looked into that array, or returned it. */
  readsDeck: boolean;
}

const MOST_SOURCE = 20_000;
const MOST_KEYS = 8;

/** Whether the source writes to something that outlives the call, where a shuffled copy may have gone. */
export function storesElsewhere({ source, parameters }: Survey): boolean {
  if (/\b(set[A-Z]\w*|dispatch|commit|emit|append\w*)\(|\.\w+\s*=(?![=>])/.test(source)) return true;
  const declarations = [...parameters, ...(source.match(/\b(const|let|var)\b[^;]*/g) ?? [])];
  const declared = new Set(declarations.join(" ").match(/[\w$]+(?=\s*([=,\]]|$| of| in| [\w$]))/g));
  const assigned = source.match(/[\w$]+(?=\s*=(?![=>])\s*(\[\.\.\.|(?!Math)[\w$.]+\())/g) ?? [];
  return assigned.some((name) => !declared.has(name));
}

/** Notes in `missed` each name that is asked of `target` in vain. */
function spyOn<T extends object>(target: T, missed: Set<string>, onRead?: () => void): T {
  return new Proxy(target, {
    get(_, key) {
      const value = (target as Fields)[key as string];
      // Arithmetic on an array would read every item, though the function takes it for a number.
      if (key === Symbol.toPrimitive) return () => Number.NaN;
      if (typeof key !== "string") return value;
      if (/^\d+$|^length$/.test(key) && Array.isArray(target)) onRead?.();
      else if (value == null && !["then", "toJSON"].includes(key)) missed.add(key);
      return value;
    },
  });
}

/** What the source tells, with no call made. */
export function glanceAt({ fn, owner, ownerClass, originals, madeBy }: Callee): Survey {
  const source = Function.prototype.toString.call(fn).slice(0, MOST_SOURCE);
  const lengths = [...originals].map(([path, { length }]): [string, number] => [path, length]);
  return {
    source,
    parameters: parametersOf(source),
    required: fn.length,
    hasOwner: hasFields(owner) && !Array.isArray(owner),
    hasClass: ownerClass !== null,
    ownerMadeBy: madeBy,
    isOwnerMadeUp: madeBy !== null || (!owner && /\bthis\./.test(source)),
    arraysOfThis: new Map(lengths.sort((a, b) => b[1] - a[1]).slice(0, MOST_KEYS)),
    readOfThis: [],
    readOfArgument: [],
    readOfItems: [],
    readsDeck: false,
  };
}

export async function survey(callee: Callee): Promise<Survey> {
  const [ofThis, ofArgument, ofItems] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let readsDeck = false;
  const items = deckOf("indices", 4).map(() => spyOn({}, ofItems));
  const deck = spyOn(items, ofArgument, () => {
    readsDeck = true;
  });
  try {
    if ((await callee.fn.call(spyOn(callee.owner ?? {}, ofThis), deck)) === deck) readsDeck = true;
  } catch {
    // What it read until then is all that was wanted.
  }
  const first = (keys: Set<string>): string[] => [...keys].filter((key) => /^[\w$]+$/.test(key)).slice(0, MOST_KEYS);
  return {
    ...glanceAt(callee),
    readOfThis: first(ofThis),
    readOfArgument: first(ofArgument),
    readOfItems: first(ofItems),
    readsDeck,
  };
}
