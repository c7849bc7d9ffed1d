import type { Interval, OrderFrequencies } from "../../audit/model/report.js";
import { type Content, markup } from "../markup.js";
import { formatCount, formatDeviation } from "../numbers.js";
import { capitalised, type Outcome, ofDeck } from "../order-names.js";
import { deviationAxis, framed, numberedAxis, type Plot } from "./axes.js";
import { type Chart, stack } from "./chart.js";
import { BAND_TEXT, bandMark, fairLine, roomyDomain } from "./deviation-bars.js";
import { type Key, legend } from "./legend.js";
import { lexicographicAxis, nounOf } from "./order-frequencies.js";

export interface Series {
  name: string;
  /** Which of the palette's line styles it gets. */
  style: number;
  orders: OrderFrequencies;
}

/** In percent from fair, so that subjects with different numbers of shuffles share an axis. */
interface Curve extends Series {
  values: number[];
  band: Interval;
  low: number;
  high: number;
}

function curveOf(series: Series, sorted: boolean): Curve {
  const { counts, expected, band } = series.orders;
  const values = counts.map((count) => count / expected - 1);
  if (sorted) values.sort((a, b) => b - a);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { ...series, values, low, high, band: [band[0] / expected - 1, band[1] / expected - 1] };
}

/** The frequencies of several subjects, laid over each other. All must count the same orders or bins. */
export function frequencyCurvesChart(series: Series[], size: number, outcome: Outcome, sorted: boolean): Chart {
  const { orders } = series[0];
  const noun = nounOf(orders, outcome);
  // The flattest curve is drawn last, where the wilder ones cannot hide it.
  const listed = series.map((one) => curveOf(one, sorted));
  const curves = listed.toSorted((a, b) => b.high - b.low - (a.high - a.low));
  const oneBand = series.every((one) => one.orders.expected === orders.expected);
  const ends = curves.flatMap(({ values, band }) => roomyDomain(values, 0, band, -1));
  const x = sorted
    ? numberedAxis(`Each subject\u2019s ${noun}s, commonest first`, orders.counts.length)
    : lexicographicAxis(orders, outcome);
  const thin = !sorted && orders.counts.length > 100 ? " fs-thin" : "";

  const draw = (plot: Plot): Content => [
    oneBand
      ? bandMark(plot, curves[0].band)
      : curves.map(({ band, style }) => bandMark(plot, band, `fs-reach fs-s${style}`)),
    fairLine(plot, 0),
    curves.map(({ values, style }) => {
      const points = values.map(
        (value, index) => markup`${index === 0 ? "M" : "L"}${plot.x(index + 0.5)} ${plot.y(value)}`,
      );
      return markup`<path class="fs-curve fs-s${style}${thin}" d="${points}"/>`;
    }),
  ];
  const span = ({ name, low, high }: Curve): string =>
    `${name} runs from ${formatDeviation(low)} to ${formatDeviation(high)}`;
  const y = deviationAxis("Times seen, against fair", [Math.min(...ends), Math.max(...ends)]);
  const what = orders.labels
    ? `The ${formatCount(orders.counts.length)} ${outcome}s ${ofDeck(outcome, size)}`
    : `${capitalised(outcome)}s ${ofDeck(outcome, size)} in ${orders.counts.length} bins`;
  return {
    title: `${what}, ${sorted ? "sorted by count" : "in lexicographic order"}`,
    reading: sorted
      ? `Sorting tilts even a fair curve, but only within its band; ${span(curves[0])}.`
      : `A fair shuffle stays inside its band; spikes are the ${noun}s that a shuffle favours.`,
    alternative: `Line chart of how often each ${noun} came up, against fair. ${listed.map(span).join("; ")}.`,
    table: sorted
      ? {
          caption: `The rarest and the commonest ${noun}, against fair`,
          headings: ["Subject", "Rarest", "Commonest", "Noise"],
          rows: listed.map(({ name, low, high, band }) => [
            name,
            formatDeviation(low),
            formatDeviation(high),
            band.map(formatDeviation).join(" to "),
          ]),
        }
      : null,
    ...stack(
      framed({ x, y, height: 240, grid: true }, draw),
      legend([
        ...listed.map(({ name, style }): Key => ({ shape: "line", style: `fs-curve fs-s${style}`, text: name })),
        { shape: "box", style: "fs-band", text: oneBand ? BAND_TEXT : "noise (95% band, in each one\u2019s colour)" },
      ]),
    ),
  };
}
