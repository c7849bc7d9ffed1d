import { parseFraction, toNumber } from "../audit/exact/fraction.js";
import type { ExactDistribution } from "../audit/model/report.js";
import { formatChance, orderTableOf } from "./exact-orders.js";
import { formatCount, formatDeviation } from "./numbers.js";
import { capitalised, ofDeck, shortOrder } from "./order-names.js";
import type { Table } from "./table.js";

const MOST_ROWS = 24;

export const TOTAL_VARIATION: string = "Total variation is the share of shuffles that must change to make it fair.";

/** Every order's exact chance, or the extremes where the orders are many. */
export function exactTable(exact: ExactDistribution): Table {
  const { rows, parts, outcome } = orderTableOf(exact);
  const sorted = rows.toSorted((a, b) => b.deviation - a.deviation);
  const deck = ofDeck(outcome, exact.size);
  const all = rows.length <= MOST_ROWS;
  return {
    caption: all
      ? `The exact chance of each ${outcome} ${deck}`
      : `The five likeliest and the five rarest of the ${formatCount(rows.length)} ${outcome}s ${deck}`,
    headings: [capitalised(outcome), "Chance", "From fair"],
    rows: (all ? rows : [...sorted.slice(0, 5), ...sorted.slice(-5)]).map((row) => [
      shortOrder(row.order),
      formatChance(row.chance, parts),
      formatDeviation(row.deviation),
    ]),
  };
}

/** "1/18 (0.0556)", or the decimal alone where the fraction is too long to read. */
export function formatTotalVariation(text: string): string {
  if (text === "0") return text;
  const decimal = toNumber(parseFraction(text)).toPrecision(3);
  return text.length > 20 ? decimal : `${text} (${decimal})`;
}
