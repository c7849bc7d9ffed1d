import { scaleLinear } from "d3-scale";
import type { Interval } from "../../audit/model/report.js";
import { type Content, markup } from "../markup.js";
import { formatDeviation } from "../numbers.js";
import { CHART_WIDTH, type Drawing } from "./chart.js";
import { FONT_SIZE, fitted, label, textWidth, uprightLabel, widest } from "./text.js";

export interface Tick {
  value: number;
  text: string;
}

export interface Axis {
  title: string;
  /** Left to right, or bottom to top. */
  domain: Interval;
  /** Evenly spaced; those that would collide are left out. */
  ticks: Tick[];
}

export type Scale = (value: number) => number;

export interface Plot {
  x: Scale;
  y: Scale;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Frame {
  x: Axis;
  y: Axis;
  /** Of the plot alone. */
  height: number;
  grid: boolean;
}

const TOP = 30;
const RIGHT = CHART_WIDTH - 8;
const GAP = 6;
const LONGEST_NAME = 96;
/** A label that is too long has nowhere to go on the left, so the margin allows for the widest common font. */
const WIDE_FONT = 1.1;

export function plainNumber(value: number): string {
  const notation = Math.abs(value) >= 1e6 ? "compact" : "standard";
  return value.toLocaleString("en-US", { notation, maximumSignificantDigits: 7 }).replace("-", "\u2212");
}

/** A measure, widened to round numbers. */
export function valueAxis(title: string, domain: Interval, format: (value: number) => string = plainNumber): Axis {
  const scale = scaleLinear().domain(domain).nice(5);
  const ticks = scale.ticks(5).map((value) => ({ value, text: format(value) }));
  return { title, domain: scale.domain() as Interval, ticks };
}

/** A count, which has no ticks between whole numbers. */
export function countAxis(title: string, domain: Interval): Axis {
  const axis = valueAxis(title, domain);
  return { ...axis, ticks: axis.ticks.filter((tick) => Number.isInteger(tick.value)) };
}

/** Deviations from fair, which stop at -100%. */
export function deviationAxis(title: string, domain: Interval): Axis {
  const { domain: round, ticks } = valueAxis(title, domain, formatDeviation);
  return {
    title,
    domain: [Math.max(-1, round[0]), round[1]],
    ticks: ticks.filter((tick) => tick.value >= -1),
  };
}

/** Things in a row: number i, counted from 0, takes the span from i to i + 1. */
export function namedAxis(title: string, names: string[]): Axis {
  const ticks = names.map((name, index) => ({ value: index + 0.5, text: fitted(name, LONGEST_NAME) }));
  return { title, domain: [0, names.length], ticks };
}

export const fitsAxis = (name: string): boolean => textWidth(name) <= LONGEST_NAME;

/** Like `namedAxis`, for things that are numbered from 1. */
export function numberedAxis(title: string, count: number): Axis {
  const round = scaleLinear()
    .domain([1, count])
    .ticks(count <= 13 ? count : count < 1e4 ? 5 : 3);
  const ticks = [...new Set([1, ...round.filter(Number.isInteger)])].map((value) => ({
    value: value - 0.5,
    text: plainNumber(value),
  }));
  return { title, domain: [0, count], ticks };
}

/** The same axis, for rows that are read from the top. */
export const downward = (axis: Axis): Axis => ({ ...axis, domain: [axis.domain[1], axis.domain[0]] });

function spacing(ticks: Tick[], scale: Scale): number {
  return ticks.length < 2
    ? CHART_WIDTH
    : Math.abs(scale(ticks[ticks.length - 1].value) - scale(ticks[ticks.length - 2].value));
}

function thinned(ticks: Tick[], scale: Scale, room: number): Tick[] {
  const stride = Math.ceil(room / spacing(ticks, scale));
  return ticks.filter((_, index) => index % stride === 0);
}

const textsOf = (ticks: Tick[]): string[] => ticks.map((tick) => tick.text);

/** The labels under a plot: level where they fit, and upright where they do not. */
function bottomLabels({ ticks }: Axis, { x, bottom }: Plot): Drawing {
  const longest = widest(textsOf(ticks));
  const room = spacing(ticks, x);
  // Short labels that must be thinned either way may as well stay level.
  const level = longest + 4 <= room || (longest < 2 * FONT_SIZE && room < FONT_SIZE - 1);
  const marks = thinned(ticks, x, level ? longest + 4 : FONT_SIZE - 1).map(({ value, text }) => {
    const centre = Math.min(x(value), CHART_WIDTH - (WIDE_FONT * textWidth(text)) / 2);
    return markup`<path class="fs-axis" d="M${x(value)} ${bottom}v4"/>${
      level ? label(centre, bottom + 14, text, "middle") : uprightLabel(x(value), bottom + 7, text)
    }`;
  });
  return { height: level ? 22 : longest + 8, marks };
}

/** Two titled axes around whatever `draw` puts between them. */
export function framed(frame: Frame, draw: (plot: Plot) => Content): Drawing {
  const left = Math.max(30, Math.ceil(WIDE_FONT * widest(textsOf(frame.y.ticks))) + GAP + 2);
  const bottom = TOP + frame.height;
  const x = scaleLinear(frame.x.domain, [left, RIGHT]);
  const y = scaleLinear(frame.y.domain, [bottom, TOP]);
  const plot: Plot = { x, y, left, right: RIGHT, top: TOP, bottom };
  const below = bottomLabels(frame.x, plot);
  const beside = thinned(frame.y.ticks, y, FONT_SIZE - 1).map(
    ({ value, text }) =>
      markup`${frame.grid && markup`<path class="fs-grid" d="M${left} ${y(value)}H${RIGHT}"/>`}${label(left - GAP, y(value), text, "end")}`,
  );
  const arrow = frame.y.domain[0] > frame.y.domain[1] ? "\u2193" : "\u2191";
  return {
    height: bottom + below.height + 24,
    marks: [
      label(0, 10, `${arrow} ${frame.y.title}`, "start", "fs-axis-title"),
      beside,
      draw(plot),
      frame.grid && markup`<path class="fs-axis" d="M${left} ${bottom}H${RIGHT}"/>`,
      below.marks,
      label(
        Math.min((left + RIGHT) / 2, CHART_WIDTH - textWidth(frame.x.title) / 2),
        bottom + below.height + 12,
        frame.x.title,
        "middle",
        "fs-axis-title",
      ),
    ],
  };
}
