// Logs with one item a line, where a title stands above or below each shuffle.
import { commonest, range, share } from "../counting.js";
import { type Entry, textOf } from "../formats/entry.js";
import { rankOf } from "../items/cards.js";
import { isNumberOrCard, readToken, type Token } from "../items/token.js";
import { quoted } from "../phrases.js";

const TITLE_WORD =
  /^(?:shuffl\w+|deck|deal|dealt|dealing|hand|order|results?|output|draw|drawn|cards|round|run|trial|game|list|playlist|names|items|winners|done|new|next|the|after|random|final|here|is|are)$/;
/** A title and two items. */
const SHORTEST_BLOCK = 3;

export interface BlockTitles {
  /** Null if there are no titles. */
  isTitle: ((entry: Entry) => boolean) | null;
  /** Set if a name that was kept as an item may be a title. */
  caution?: string;
}

/** The same for "Round 9" and "Round 10". */
function patternOf(entry: Entry): string {
  return textOf(entry).slice(0, 200).replace(/\d+/g, "#");
}

function isEvenlySpaced(places: number[], lines: number): boolean {
  if (places.length < 2) return false;
  const [step, count] = commonest(places.slice(1).map((place, at) => place - places[at]));
  return step >= SHORTEST_BLOCK && count >= 0.8 * (places.length - 1) && (places.length + 1) * step >= 0.8 * lines;
}

function countsUp(lines: Token[]): boolean {
  const numbers = lines.map(({ key }) => Number(/\d+/.exec(key)?.[0]));
  return share(numbers.slice(1), (value, at) => value === numbers[at] + 1) >= 0.5;
}

/** Whether lines that keep their place in each block are titles. The alternative is an item that never moves. */
function areTitles(lines: Token[], items: Token[]): boolean {
  const [{ kind, key }] = lines;
  if (isNumberOrCard(lines[0]) || rankOf(key) >= 0) return false;
  if (share(items, isNumberOrCard) > 0.95 || key.endsWith(":")) return true;
  if (kind === "other") return share(items, (item) => item.kind === "other") < 0.05;
  const words = key.match(/\p{L}+/gu) ?? [];
  return (words.length > 0 && words.every((word) => TITLE_WORD.test(word))) || countsUp(lines);
}

/** Finds the lines, such as "Shuffled deck:" or "Round 3", that come once a block and are unlike the items. */
export function findBlockTitles(entries: Entry[]): BlockTitles {
  const places: Map<string, number[]> = new Map();
  entries.map(patternOf).forEach((pattern, at) => {
    if (!places.get(pattern)?.push(at)) places.set(pattern, [at]);
  });
  const steady: [string, number[]][] = [...places].filter(([, some]: [string, number[]]) =>
    isEvenlySpaced(some, entries.length),
  );
  if (steady.length === 0) return { isTitle: null };
  const tokenAt = (at: number): Token => readToken(textOf(entries[at]));
  const fixed: Set<number> = new Set(steady.flatMap(([, some]: [string, number[]]) => some));
  const items = range(0, entries.length)
    .filter((at) => !fixed.has(at))
    .map(tokenAt);
  const titles: Set<string> = new Set();
  let caution: string | undefined;
  for (const [pattern, some] of steady) {
    const { kind, text } = tokenAt(some[0]);
    if (areTitles(some.map(tokenAt), items)) titles.add(pattern);
    else if (some[0] === 0 && some.length > 3 && kind === "name") {
      caution =
        `As each block of lines begins with ${quoted(text)}, that may be a title and not an item. ` +
        'If so, end it with a colon or begin it with "# ".';
    }
  }
  return { isTitle: titles.size > 0 ? (entry) => titles.has(patternOf(entry)) : null, caution };
}
