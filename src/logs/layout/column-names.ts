import { commonest } from "../counting.js";
import { folded } from "../items/token.js";

const ORDINAL: RegExp =
  /\d+(?:st|nd|rd|th)?|\b(?:first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|last)\b/g;
const BONUS: RegExp = /bonus|extra|power|mega|star|suppl|compl|zusatz|super|reintegro|jolly|special|lucky|chance/i;

/** The same for "Ball 1" and "ball_2", and for "first" and "2nd". Empty for a name without a number. */
function seriesOf(name: string): string {
  const numbered: string = folded(name).replaceAll("_", " ").replace(ORDINAL, "#");
  return numbered.includes("#") ? numbered.replace(/[^\p{L}#]/gu, "") : "";
}

/** Those of the columns whose names form the largest numbered series; none if no two do. */
export function numberedSeries(names: readonly string[] | null, positions: readonly number[]): number[] {
  const series: string[] = positions.map((position: number): string => seriesOf(names?.[position] ?? ""));
  const named: string[] = series.filter((name: string): boolean => name !== "");
  const [main, count]: [string, number] = named.length > 0 ? commonest(named) : ["", 0];
  return count < 2 ? [] : positions.filter((_: number, at: number): boolean => series[at] === main);
}

export function namesABonus(name: string | undefined): boolean {
  return BONUS.test(name ?? "");
}
