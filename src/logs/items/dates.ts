import { MONTHS } from "../words.js";

const DAY = 86_400_000;
const YEAR_FIRST: RegExp = /(?<!\d)((?:19|20)\d\d)(?:\D{1,2}(\d\d?)\D{1,2}(\d\d?)|(\d\d)(\d\d))(?!\d)/;
const YEAR_LAST: RegExp = /(?<![\d/.-])(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?![\d/.-])/;
const MONTH_NAME: RegExp = new RegExp(`(?<![a-z])(${MONTHS.join("|")})`, "i");

function dayOf(year: number, month: number, day: number): number {
  const fullYear = year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? Date.UTC(fullYear, month - 1, day) / DAY : Number.NaN;
}

/** Days since 1970, or NaN for what is no date. */
export function readDay(text: string, isDayFirst: boolean = false): number {
  if (text.length > 40) return Number.NaN;
  const iso = YEAR_FIRST.exec(text);
  if (iso) return dayOf(Number(iso[1]), Number(iso[2] ?? iso[4]), Number(iso[3] ?? iso[5]));
  const [, first, , second, year] = YEAR_LAST.exec(text)?.map(Number) ?? [];
  if (year !== undefined) return isDayFirst || first > 12 ? dayOf(year, second, first) : dayOf(year, first, second);
  const month = MONTHS.indexOf(MONTH_NAME.exec(text)?.[1].toLowerCase() ?? "") + 1;
  const numbers = text.match(/\d+/g)?.map(Number) ?? [];
  const [day, itsYear] = numbers[0] > 31 ? numbers.slice(0, 2).reverse() : numbers;
  return itsYear === undefined ? Number.NaN : dayOf(itsYear, month, day);
}

/** Whether 01/02/2024 is in February, going by the other dates of its column. */
export const areDayFirst = (dates: string[]): boolean => dates.some((date) => Number(YEAR_LAST.exec(date)?.[1]) > 12);

export const dayText = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);
