import type { Interval, OrderFrequencies } from "../../audit/model/report.js";
import { counted } from "../../text/words.js";
import { formatCount, formatDeviation } from "../numbers.js";
import { capitalised, type Outcome, shortOrder } from "../order-names.js";
import type { Table } from "../table.js";
import { type Axis, countAxis, namedAxis, numberedAxis } from "./axes.js";
import type { Chart, Drawing, Rejected } from "./chart.js";
import { deviationBars, roomyDomain } from "./deviation-bars.js";
import { noiseReading } from "./noise-reading.js";

export interface FrequencyOptions {
  rejected: Rejected;
  outcome: Outcome;
  /** For charts that are to be compared: `frequencyDomain` of them all. */
  domain?: Interval;
}

interface Entry {
  name: string;
  count: number;
}

const MOST_NAMED = 24;

export const nounOf = ({ kind }: OrderFrequencies, outcome: Outcome): string => (kind === "orders" ? outcome : "bin");

/** Every order by name while they fit; past that, the first order of each top card. */
export function orderAxis(outcome: Outcome, orders: string[]): Axis {
  const axis = namedAxis(`${capitalised(outcome)}, in lexicographic order`, orders.map(shortOrder));
  if (orders.length <= MOST_NAMED) return axis;
  const topCard = (index: number): string | undefined => orders[index]?.split(" ")[0];
  const ticks = axis.ticks.filter((_, index) => topCard(index) !== topCard(index - 1));
  return { ...axis, ticks };
}

export function lexicographicAxis({ labels, counts }: OrderFrequencies, outcome: Outcome): Axis {
  return labels
    ? orderAxis(outcome, labels)
    : numberedAxis(`Bin of the ${outcome}\u2019s lexicographic rank`, counts.length);
}

export function frequencyDomain(tables: OrderFrequencies[]): Interval {
  const ends = tables.flatMap(({ counts, expected, band }) => roomyDomain(counts, expected, band, 0));
  return [Math.min(...ends), Math.max(...ends)];
}

function commonestFirst({ counts, labels }: OrderFrequencies): Entry[] {
  return counts
    .map((count, index) => ({ name: labels ? shortOrder(labels[index]) : `${index + 1}`, count }))
    .sort((a, b) => b.count - a.count);
}

function bars(table: OrderFrequencies, values: number[], x: Axis, { domain }: FrequencyOptions): Drawing {
  const y = countAxis("Times seen", domain ?? frequencyDomain([table]));
  const fairText = `expected: ${formatCount(table.expected)}`;
  return deviationBars({ x, y, values, fair: table.expected, fairText, band: table.band });
}

function describe(table: OrderFrequencies, entries: Entry[], noun: string, arrangement: string): string {
  const [most, least] = [entries[0], entries[entries.length - 1]];
  return (
    `Bar chart of ${counted(entries.length, noun)}, ${arrangement}. Counts run from ${formatCount(least.count)} ` +
    `(${noun} ${least.name}) to ${formatCount(most.count)} (${noun} ${most.name}). A fair shuffle gives about ` +
    `${formatCount(table.expected)}, between ${formatCount(table.band[0])} and ${formatCount(table.band[1])}.`
  );
}

function extremes(table: OrderFrequencies, entries: Entry[], noun: string): Table {
  const all = entries.length <= MOST_NAMED;
  return {
    caption: all ? "Every count" : "The five commonest and the five rarest",
    headings: [capitalised(noun), "Times seen", "From fair"],
    rows: (all ? entries : [...entries.slice(0, 5), ...entries.slice(-5)]).map(({ name, count }) => [
      name,
      formatCount(count),
      formatDeviation(count / table.expected - 1),
    ]),
  };
}

/** Every order in lexicographic order, or the bins of their ranks. */
export function orderFrequencyChart(table: OrderFrequencies, options: FrequencyOptions): Chart {
  const { counts, labels, expected, band } = table;
  const entries = commonestFirst(table);
  const [most, least] = [entries[0], entries[entries.length - 1]];
  const [up, down] = [band[1] - expected, expected - band[0]];
  // The band is lopsided for small counts, so "furthest" is measured in its widths.
  const low = least.count < band[0] && (expected - least.count) * up > (most.count - expected) * down;
  const { name, count } = low ? least : most;
  const noun = nounOf(table, options.outcome);
  return {
    title: labels ? `How often each ${noun} came up` : `All ${options.outcome}s, in ${counts.length} equal bins`,
    reading: noiseReading(
      {
        noun,
        event: `${capitalised(noun)} ${name} comes up`,
        deviation: count / expected - 1,
        noise: (low ? down : up) / expected,
      },
      options.rejected,
    ),
    alternative: describe(table, entries, noun, "in lexicographic order"),
    table: extremes(table, entries, noun),
    ...bars(table, counts, lexicographicAxis(table, options.outcome), options),
  };
}

/** The same counts, commonest first. */
export function sortedFrequencyChart(table: OrderFrequencies, options: FrequencyOptions): Chart {
  const entries = commonestFirst(table);
  const [most, least] = [entries[0].count, entries[entries.length - 1].count];
  const noun = nounOf(table, options.outcome);
  const title = `${capitalised(noun)}s, commonest first`;
  const x =
    entries.length <= MOST_NAMED
      ? namedAxis(
          title,
          entries.map((entry) => entry.name),
        )
      : numberedAxis(title, entries.length);
  const values = entries.map((entry) => entry.count);
  const inside = least >= table.band[0] && most <= table.band[1];
  return {
    title: `The ${noun}s, sorted by count`,
    reading:
      `The commonest ${noun} came up ${counted(most, "time")} and the rarest ${least === 0 ? "never" : formatCount(least)}` +
      (inside && !options.rejected
        ? ", both within the noise."
        : `, against an expected ${formatCount(table.expected)}.`),
    alternative: describe(table, entries, noun, "commonest first"),
    table: null,
    ...bars(table, values, x, options),
  };
}
