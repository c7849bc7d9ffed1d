import { range, share } from "../counting.js";
import { rankOf } from "./cards.js";
import { folded, keyOf, readToken, type Token } from "./token.js";

/** What a log's items are, and so which cells are the same item and how the items are ordered. */
export interface Spelling {
  kind: "number" | "card" | "name";
  keyOf(token: Token): string;
}

const NUMBERS: Spelling = { kind: "number", keyOf };
const CARDS: Spelling = { kind: "card", keyOf };
/** Among names, "1C" and "14C" are two seats and not one ace. */
const NAMES: Spelling = {
  kind: "name",
  keyOf: (token) => (token.kind === "card" ? folded(token.text) : token.key),
};
const EXACT_NAMES: Spelling = { kind: "name", keyOf: (token) => token.text };

/** Whether two spellings stand in one row that `spelling` would take for one item, as "a" and "A" may. */
function confuses(spelling: Spelling, row: Token[]): boolean {
  const texts: Map<string, string> = new Map();
  return row.some((token) => {
    const key = spelling.keyOf(token);
    const earlier: string = texts.get(key) ?? token.text;
    texts.set(key, earlier);
    return earlier !== token.text;
  });
}

function repeatsText(row: Token[]): boolean {
  return new Set(row.map((token) => token.text)).size < row.length;
}

export function spellingOf(sample: readonly (readonly string[])[]): Spelling {
  const rows = sample.map((cells) => cells.map(readToken));
  const tokens = rows.flat();
  // The margin is for mistyped cells. Jacks, queens, kings and aces among plain ranks are well outside it.
  const loose = [NUMBERS, CARDS].find(({ kind }) => share(tokens, (t) => t.kind === kind) > 0.9) ?? NAMES;
  const confused = rows.filter((row) => confuses(loose, row)).length;
  const needsExact =
    confused >= Math.min(3, rows.length) && (confused > 0.9 * rows.length || share(rows, repeatsText) < 0.01);
  return needsExact && confused > 0 ? EXACT_NAMES : loose;
}

/** Numbers by value; cards by suit and rank, jokers last; bare ranks from ace to king; names as in a file browser. */
export function inNaturalOrder(tokens: readonly Token[], { kind }: Spelling): Token[] {
  const collator = new Intl.Collator("en", { numeric: true });
  const areRanks =
    tokens.every((token) => rankOf(token.key) >= 0) &&
    tokens.some((token) => token.kind === "number" || token.key.length > 1);
  const placeOf = (token: Token): number => {
    if (kind === "name") return areRanks ? rankOf(token.key) : 0;
    return token.kind === kind ? token.value : Number.MAX_VALUE;
  };
  const places = Float64Array.from(tokens, placeOf);
  // "a1" and "a01" collate alike, and left in the shuffle's own order would make it look too tidy.
  return range(0, tokens.length)
    .sort(
      (a, b) =>
        places[a] - places[b] ||
        collator.compare(tokens[a].text, tokens[b].text) ||
        (tokens[a].text < tokens[b].text ? -1 : 1),
    )
    .map((index) => tokens[index]);
}
