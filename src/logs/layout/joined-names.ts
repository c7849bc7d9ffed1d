import { readToken } from "../items/token.js";

const FEWEST_SIGHTINGS = 12;
const MOST_PASSES = 4;

interface Neighbours {
  before: Set<string | undefined>;
  after: Set<string | undefined>;
  places: number[];
}

function neighboursIn(rows: string[][]): Map<string, Neighbours> {
  const all: Map<string, Neighbours> = new Map();
  for (const words of rows) {
    words.forEach((word, place) => {
      const own: Neighbours = all.get(word) ?? { before: new Set(), after: new Set(), places: [] };
      own.before.add(words[place - 1]);
      own.after.add(words[place + 1]);
      own.places.push(place);
      all.set(word, own);
    });
  }
  return all;
}

/** Pairs of words, written with a space between, of which one never occurs without the other. */
function inseparablePairs(rows: string[][]): Set<string> {
  const pairs: Set<string> = new Set();
  const mayBePart = (words: Set<string | undefined>): boolean =>
    words.size === 1 && [...words].every((word?) => word !== undefined && readToken(word).kind !== "other");
  for (const [word, { before, after, places }] of neighboursIn(rows)) {
    if (places.length < FEWEST_SIGHTINGS || new Set(places).size === 1 || readToken(word).kind !== "name") continue;
    if (mayBePart(after)) pairs.add(`${word} ${[...after][0]}`);
    else if (mayBePart(before) && readToken([...before][0] as string).kind === "name")
      pairs.add(`${[...before][0]} ${word}`);
  }
  return pairs;
}

function joinPairs(words: string[], pairs: Set<string>): string[] {
  const names: string[] = [];
  words.forEach((word, place) => {
    if (place > 0 && pairs.has(`${words[place - 1]} ${word}`)) names[names.length - 1] += ` ${word}`;
    else names.push(word);
  });
  return names;
}

/**
 * In "Mary Ann Bob", words that move about but always together are one name; read apart, they would look like a
 * gross bias. Returns what joins them, or null if there are none.
 */
export function nameJoiner(sample: string[][]): ((words: string[]) => string[]) | null {
  const passes: Set<string>[] = [];
  let rows = sample;
  while (passes.length < MOST_PASSES) {
    const pairs = inseparablePairs(rows);
    if (pairs.size === 0) break;
    passes.push(pairs);
    rows = rows.map((words) => joinPairs(words, pairs));
  }
  // In a deck that is only cut, all neighbours stay together, and that is the bias itself.
  const isMixed = [...neighboursIn(rows).values()].some(
    ({ after, places }) => new Set(places).size > 1 && after.size > 2,
  );
  return passes.length > 0 && isMixed ? (words) => passes.reduce(joinPairs, words) : null;
}
