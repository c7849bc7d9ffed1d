// Tallies -> the numbers that the charts draw.

import { chanceOf, sum } from "../../stats/count-law.js";
import { binomialBand, wilsonInterval } from "../../stats/intervals.js";
import { RELATIVE_PREFIX } from "../checks/relative.js";
import { ROW_COUNTS, type RowCount } from "../checks/row-counts.js";
import { lawRowCounts } from "../checks/under-law/law-checks.js";
import type { UnevenLaw } from "../model/laws/law.js";
import { unevenLawOf } from "../model/laws/laws.js";
import type { Names } from "../model/names.js";
import type {
  Distribution,
  Interval,
  Observation,
  OrderFrequencies,
  PositionTable,
  TransitionTable,
} from "../model/report.js";
import { isWhole, outcomeLabel } from "../model/shape.js";
import { outcomes, RANK_BINS, rankBins } from "../tally/outcome-counters.js";
import { blockAt, blockTrials, coarsen, positionEdges, positions } from "../tally/position-counter.js";
import { type Counts, cellsOf, type Tally } from "../tally/tally.js";
import { historyLabel, type MarkovOrder, statesOf, transitionsOf } from "../tally/transitions.js";
import { inRows, noiseOf, RISK, trimmed } from "./chart-cells.js";
import { positionsUnderLaw } from "./under-law.js";

const MOST_LISTED_ORDERS = 720;
const MOST_UNBINNED = 64;
const BINS_OF_LARGE_DECK = 40;
const MOST_POINTS = 2000;
const MOST_VALUES = 400;

function orderFrequencies(tally: Tally): OrderFrequencies | null {
  const table = cellsOf(tally, outcomes);
  const isListed = table !== undefined && table.length <= MOST_LISTED_ORDERS;
  const cells = isListed ? table : (cellsOf(tally, rankBins) ?? (table && binned(table)));
  if (!cells) return null;
  const risk = RISK / cells.length;
  // Where 200 does not divide the number of orders, bins differ by one order.
  const perBin = (table?.length ?? cells.length) / cells.length;
  const [least, most] = [Math.floor(perBin), Math.ceil(perBin)].map((orders) => orders / perBin / cells.length);
  return {
    kind: isListed ? "orders" : "rank-bins",
    labels: isListed ? Array.from(cells.keys(), (index) => outcomeLabel(tally.shape, index)) : null,
    counts: [...cells],
    expected: tally.samples / cells.length,
    band: [binomialBand(tally.samples, least, risk)[0], binomialBand(tally.samples, most, risk)[1]],
  };
}

function binned(table: Float64Array): Float64Array {
  const bins = new Float64Array(RANK_BINS);
  for (let rank = 0; rank < table.length; rank++) bins[Math.floor((rank * RANK_BINS) / table.length)] += table[rank];
  return bins;
}

interface Cell {
  count: number;
  trials: number;
  chance: number;
}

function positionTable(tally: Tally): PositionTable | null {
  const { shape, samples } = tally;
  const counts = cellsOf(tally, positions);
  if (!counts) return null;
  const most = shape.size <= MOST_UNBINNED ? shape.size : BINS_OF_LARGE_DECK;
  const edges = positionEdges(shape);
  // A table that is binned already would only be made uneven by binning it again.
  const grid = edges.itemEdges.length <= MOST_UNBINNED ? { ...edges, counts } : coarsen({ ...edges, counts }, most);
  const columns = grid.placeEdges.length - 1;
  const cells = Array.from(grid.counts, (count, cell) => ({
    count,
    ...blockTrials(blockAt(grid, cell), shape.size, samples),
  }));
  const smallest = cells.reduce((a, b) => (a.trials * a.chance <= b.trials * b.chance ? a : b));
  const deviationOf = ({ count, trials, chance }: Cell): number => trimmed(count / trials / chance - 1);
  const intervalOf = ({ count, trials, chance }: Cell): Interval =>
    wilsonInterval(count, trials).map((end) => trimmed(end / chance - 1)) as Interval;
  return {
    itemEdges: grid.itemEdges,
    positionEdges: grid.placeEdges,
    counts: inRows(grid.counts, columns),
    deviations: inRows(cells.map(deviationOf), columns),
    intervals: inRows(cells.map(intervalOf), columns),
    noise: noiseOf(smallest.trials, smallest.chance, cells.length),
  };
}

function transitionTable(tally: Tally, order: MarkovOrder, names: Names): TransitionTable[] {
  const transitions = transitionsOf(tally, order);
  if (!transitions) return [];
  const states = statesOf(tally, transitions, names);
  const counts = inRows(transitions.counts, states.labels.length);
  const eachCell = <T>(of: (count: number, total: number) => T): T[][] =>
    counts.map((row) => row.map((count) => of(count, sum(row))));
  const rarest = Math.min(...states.chances);
  return [
    {
      order,
      state: states.meaning,
      from: counts.map((_, history) => historyLabel(states, order, history)),
      to: states.labels,
      counts,
      chances: eachCell((count, total) => trimmed(count / Math.max(1, total))),
      intervals: eachCell((count, total) => wilsonInterval(count, total).map(trimmed) as Interval),
      fair: states.chances,
      noise: noiseOf(Math.ceil(tally.samples * rarest ** order), rarest, transitions.counts.length),
    },
  ];
}

function distribution(counts: Counts, rowCount: RowCount, isRelative: boolean): Distribution[] {
  const histogram = rowCount.histogram(counts);
  if (!histogram?.some(Boolean)) return [];
  const law = rowCount.law(counts.shape);
  const rows = sum(histogram);
  const isShown = (count: number, value: number): boolean => count > 0 || chanceOf(law, value) * (rows + 1000) > 0.1;
  const [first, last] = [histogram.findIndex(isShown), histogram.findLastIndex(isShown)];
  // Very large decks spread over too many values; each bar then stands for several, from its value up.
  const stride = Math.ceil((last - first + 1) / MOST_VALUES);
  const values = Array.from({ length: Math.ceil((last - first + 1) / stride) }, (_, i) => first + i * stride);
  const total = (cells: Float64Array, from: number): number =>
    sum(cells.subarray(Math.max(0, from), Math.max(0, from + stride)));
  return [
    {
      test: isRelative ? RELATIVE_PREFIX + rowCount.id : rowCount.id,
      label: isRelative ? `${rowCount.label}, relative to the shuffle before` : rowCount.label,
      values,
      counts: values.map((value) => total(histogram, value)),
      expected: values.map((value) => trimmed(rows * total(law.chances, value - law.least))),
    },
  ];
}

function singleShuffle({ shape, samples, kept }: Tally): Observation["single"] {
  if (samples !== 1 || !isWhole(shape)) return null;
  const points = Math.min(shape.size, MOST_POINTS);
  return Array.from({ length: points }, (_, i) => {
    const place = Math.floor((i * shape.size) / points);
    return [kept[place] + 1, place + 1];
  });
}

function observeUnderLaw(tally: Tally, law: UnevenLaw): Observation {
  const { shape, samples } = tally;
  const distributions = lawRowCounts(law, shape).flatMap((rowCount) => distribution(tally, rowCount, false));
  const position = positionsUnderLaw(tally, law);
  return { size: shape.size, samples, orders: null, position, transitions: [], distributions, single: null };
}

export function observe(tally: Tally, names: Names): Observation {
  const law = tally.underLaw && unevenLawOf(tally.underLaw.spec);
  if (law) return observeUnderLaw(tally, law);
  const { relative } = tally;
  return {
    size: tally.shape.size,
    samples: tally.samples,
    orders: orderFrequencies(tally),
    position: positionTable(tally),
    transitions: [...transitionTable(tally, 1, names), ...transitionTable(tally, 2, names)],
    distributions: [
      ...ROW_COUNTS.flatMap((rowCount) => distribution(tally, rowCount, false)),
      ...ROW_COUNTS.flatMap((rowCount) => (relative ? distribution(relative, rowCount, true) : [])),
    ],
    single: singleShuffle(tally),
  };
}
