import { commonest, isDistinct } from "../counting.js";
import { folded, type Token } from "../items/token.js";

const ORDINAL_WORDS = "first second third fourth fifth sixth seventh eighth ninth tenth last".split(" ");
const ORDINAL = new RegExp(`\\d+(?:st|nd|rd|th)?|\\b(?:${ORDINAL_WORDS.join("|")})\\b`, "g");
const HEADING = /^(?:id|no|date|time|week|month|day|rank|draw|position|first)$/;
const BONUS = /bonus|extra|power|mega|star|suppl|compl|zusatz|super|reintegro|jolly|special|lucky|chance/i;

/** The same for "Ball 1" and "ball_2", and for "first" and "2nd". Empty for a name without a number. */
function seriesOf(name: string): string {
  const numbered = folded(name).replaceAll("_", " ").replace(ORDINAL, "#");
  return numbered.includes("#") ? numbered.replace(/[^\p{L}#]/gu, "") : "";
}

/** Those of the columns whose names form the largest numbered series; none if no two do. */
export function numberedSeries(names: readonly string[] | null, positions: readonly number[]): number[] {
  const series = positions.map((position) => seriesOf(names?.[position] ?? ""));
  const named = series.filter((name) => name !== "");
  const [main, count] = named.length > 0 ? commonest(named) : ["", 0];
  return count < 2 ? [] : positions.filter((_, at) => series[at] === main);
}

/** Whether a row is a header by its own words, for when there are no rows below to compare it with. */
export function readsAsHeader(row: Token[]): boolean {
  const numbered = row.flatMap(({ key }) => /\d+/.exec(key) ?? []);
  const counts = numbered.length > 1 && numbered.every((digits, at) => Number(digits) === Number(numbered[0]) + at);
  return counts || row.some(({ key }) => HEADING.test(key));
}

/** The columns in the order that their names number them: records with sorted keys have "ball10" before "ball2". */
export function inNamedOrder(names: readonly string[] | null, positions: number[]): number[] {
  if (numberedSeries(names, positions).length < positions.length) return positions;
  const numberOf = (position: number): number => {
    const [ordinal] =
      folded(names?.[position] ?? "")
        .replaceAll("_", " ")
        .match(ORDINAL)
        ?.slice(-1) ?? [];
    return ordinal === "last" ? Number.MAX_VALUE : ORDINAL_WORDS.indexOf(ordinal) + 1 || Number.parseInt(ordinal, 10);
  };
  return isDistinct(positions.map(numberOf)) ? positions.toSorted((a, b) => numberOf(a) - numberOf(b)) : positions;
}

export function namesABonus(name: string | undefined): boolean {
  return BONUS.test(name ?? "");
}
