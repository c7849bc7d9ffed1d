// Numbers as people read them, the same in every locale.

const MINUS = "\u2212";

/** 1,234; a small value keeps some decimals, since expected counts are seldom whole. */
export function formatCount(value: number): string {
  if (value > 0 && value < 1e-6) return "0";
  const digits: Intl.NumberFormatOptions =
    value < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: value < 100 ? 1 : 0 };
  return value.toLocaleString("en-US", digits);
}

/** 0.2871 is "28.7%". */
export function formatPercent(share: number): string {
  const percent = Math.abs(share) * 100;
  const digits: Intl.NumberFormatOptions =
    percent < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: percent < 100 ? 1 : 0 };
  return `${percent.toLocaleString("en-US", digits)}%`;
}

/** A deviation from fair: "+28.7%", "−22.5%" or "0%". */
export function formatDeviation(deviation: number): string {
  if (Math.abs(deviation) < 1e-12) return "0%";
  return `${deviation < 0 ? MINUS : "+"}${formatPercent(deviation)}`;
}

export const countedLeaves = (count: number): string => (count === 1 ? "1 leaf" : `${formatCount(count)} leaves`);

/** "7" or "17–32": the items or positions that a row of a table covers, counted from 1. */
export function formatSpan(before: number, last: number): string {
  return last === before + 1 ? `${last}` : `${before + 1}\u2013${last}`;
}

/** To two digits, which is all that one run can support. */
export function formatDuration(nanoseconds: number): string {
  const rounded = Number(nanoseconds.toPrecision(2));
  const step = Math.max(0, Math.min(3, Math.floor(Math.log10(rounded) / 3)));
  return `${formatCount(rounded / 1000 ** step)} ${["ns", "\u00b5s", "ms", "s"][step]}`;
}

/** For a terminal, whose output is searched and pasted: ASCII minus signs and dashes. */
export const withPlainSigns = (text: string): string => text.replace(/[\u2212\u2013]/g, "-");

export const formatP = (p: number): string => (p === 0 ? "<1e-300" : p < 0.001 ? p.toExponential(1) : p.toPrecision(2));
