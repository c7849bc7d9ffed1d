import type { Interval, OrderFrequencies } from "../../audit/report.js";
import { counted } from "../../audit/words.js";
import { formatCount, formatDeviation } from "../numbers.js";
import { shortOrder } from "../order-names.js";
import type { Table } from "../table.js";
import { type Axis, countAxis, namedAxis, numberedAxis, type Tick } from "./axes.js";
import type { Chart, Drawing, Rejected } from "./chart.js";
import { deviationBars, roomyDomain } from "./deviation-bars.js";
import { noiseReading } from "./noise-reading.js";

export interface FrequencyOptions {
  rejected: Rejected;
  /** For charts that are to be compared: `frequencyDomain` of them all. */
  domain?: Interval;
}

interface Entry {
  name: string;
  count: number;
}

const MOST_NAMED = 24;

export const nounOf = ({ kind }: OrderFrequencies): string => (kind === "orders" ? "order" : "bin");

/** Every order by name while they fit; past that, the first order of each top card. */
export function orderAxis(title: string, orders: string[]): Axis {
  const axis: Axis = namedAxis(title, orders.map(shortOrder));
  if (orders.length <= MOST_NAMED) return axis;
  const topCard = (index: number): string | undefined => orders[index]?.split(" ")[0];
  const ticks: Tick[] = axis.ticks.filter((_: Tick, index: number): boolean => topCard(index) !== topCard(index - 1));
  return { ...axis, ticks };
}

export function frequencyDomain(tables: OrderFrequencies[]): Interval {
  const ends: number[] = tables.flatMap(
    ({ counts, expected, band }: OrderFrequencies): Interval => roomyDomain(counts, expected, band, 0),
  );
  return [Math.min(...ends), Math.max(...ends)];
}

function commonestFirst({ counts, labels }: OrderFrequencies): Entry[] {
  return counts
    .map(
      (count: number, index: number): Entry => ({ name: labels ? shortOrder(labels[index]) : `${index + 1}`, count }),
    )
    .sort((a: Entry, b: Entry): number => b.count - a.count);
}

function bars(table: OrderFrequencies, values: number[], x: Axis, { domain }: FrequencyOptions): Drawing {
  const y: Axis = countAxis("Times seen", domain ?? frequencyDomain([table]));
  const fairText: string = `expected: ${formatCount(table.expected)}`;
  return deviationBars({ x, y, values, fair: table.expected, fairText, band: table.band });
}

function describe(table: OrderFrequencies, entries: Entry[], arrangement: string): string {
  const [most, least]: Entry[] = [entries[0], entries[entries.length - 1]];
  const noun: string = nounOf(table);
  return (
    `Bar chart of ${counted(entries.length, noun)}, ${arrangement}. Counts run from ${formatCount(least.count)} ` +
    `(${noun} ${least.name}) to ${formatCount(most.count)} (${noun} ${most.name}). A fair shuffle gives about ` +
    `${formatCount(table.expected)}, between ${formatCount(table.band[0])} and ${formatCount(table.band[1])}.`
  );
}

function extremes(table: OrderFrequencies, entries: Entry[]): Table {
  const all: boolean = entries.length <= MOST_NAMED;
  return {
    caption: all ? "Every count" : "The five commonest and the five rarest",
    headings: [table.kind === "orders" ? "Order" : "Bin", "Times seen", "From fair"],
    rows: (all ? entries : [...entries.slice(0, 5), ...entries.slice(-5)]).map(({ name, count }: Entry): string[] => [
      name,
      formatCount(count),
      formatDeviation(count / table.expected - 1),
    ]),
  };
}

/** Every order in lexicographic order, or the bins of their ranks. */
export function orderFrequencyChart(table: OrderFrequencies, options: FrequencyOptions): Chart {
  const { counts, labels, expected, band }: OrderFrequencies = table;
  const entries: Entry[] = commonestFirst(table);
  const [most, least]: Entry[] = [entries[0], entries[entries.length - 1]];
  const [up, down]: number[] = [band[1] - expected, expected - band[0]];
  // The band is lopsided for small counts, so "furthest" is measured in its widths.
  const low: boolean = least.count < band[0] && (expected - least.count) * up > (most.count - expected) * down;
  const { name, count }: Entry = low ? least : most;
  const x: Axis = labels
    ? orderAxis("Order, in lexicographic order", labels)
    : numberedAxis("Bin of the order\u2019s lexicographic rank", counts.length);
  return {
    title: labels ? "How often each order came up" : `All orders, in ${counts.length} equal bins`,
    reading: noiseReading(
      {
        noun: nounOf(table),
        event: `${labels ? "Order" : "Bin"} ${name} comes up`,
        deviation: count / expected - 1,
        noise: (low ? down : up) / expected,
      },
      options.rejected,
    ),
    alternative: describe(table, entries, "in lexicographic order"),
    table: extremes(table, entries),
    ...bars(table, counts, x, options),
  };
}

/** The same counts, commonest first. */
export function sortedFrequencyChart(table: OrderFrequencies, options: FrequencyOptions): Chart {
  const entries: Entry[] = commonestFirst(table);
  const [most, least]: number[] = [entries[0].count, entries[entries.length - 1].count];
  const noun: string = nounOf(table);
  const title: string = `${table.kind === "orders" ? "Orders" : "Bins"}, commonest first`;
  const x: Axis =
    entries.length <= MOST_NAMED
      ? namedAxis(
          title,
          entries.map((entry: Entry): string => entry.name),
        )
      : numberedAxis(title, entries.length);
  const values: number[] = entries.map((entry: Entry): number => entry.count);
  const inside: boolean = least >= table.band[0] && most <= table.band[1];
  return {
    title: `The ${noun}s, sorted by count`,
    reading:
      `The commonest ${noun} came up ${counted(most, "time")} and the rarest ${least === 0 ? "never" : formatCount(least)}` +
      (inside
        ? ", a slope that sorting makes out of noise alone."
        : `, against an expected ${formatCount(table.expected)}.`),
    alternative: describe(table, entries, "commonest first"),
    table: null,
    ...bars(table, values, x, options),
  };
}
