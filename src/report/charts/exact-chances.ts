import { toNumber } from "../../audit/exact/fraction.js";
import type { ExactDistribution } from "../../audit/model/report.js";
import { extremesOf, formatChance, type OrderRow, type OrderTable, orderTableOf } from "../exact-orders.js";
import { exactTable } from "../exact-table.js";
import type { Content } from "../markup.js";
import { formatCount, formatPercent } from "../numbers.js";
import { capitalised, ofDeck, shortOrder } from "../order-names.js";
import { framed, type Plot, valueAxis } from "./axes.js";
import { type Chart, stack } from "./chart.js";
import { fairLine, PLOT_HEIGHT } from "./deviation-bars.js";
import { GAP_KEYS, gapBars } from "./gap-bars.js";
import { legend } from "./legend.js";
import { orderAxis } from "./order-frequencies.js";
import { label, widest } from "./text.js";

/** Up to 6 cards; past that there are more orders than a screen has pixels. */
export const LARGEST_CHARTED_SIZE: number = 6;

export function exactReading(orderTable: OrderTable): string {
  const [likeliest, rarest] = extremesOf(orderTable);
  const orders = formatCount(orderTable.rows.length);
  if (likeliest.deviation === 0)
    return `Each of the ${orders} ${orderTable.outcome}s has a chance of exactly 1/${orders}.`;
  const chance = (row: OrderRow): string => formatChance(row.chance, orderTable.parts);
  const never = orderTable.rows.filter((row) => row.chance.top === 0n).length;
  const low =
    never > 0
      ? `${formatCount(never)} of the ${orders} can never come up`
      : `${orderTable.outcome} ${shortOrder(rarest.order)} only ${chance(rarest)}`;
  return `${capitalised(orderTable.outcome)} ${shortOrder(likeliest.order)} has a chance of ${chance(likeliest)} and ${low}, where each should have 1/${orders}.`;
}

/** The exact chance of every order. */
export function exactChancesChart(exact: ExactDistribution): Chart {
  const orderTable = orderTableOf(exact);
  const { rows, parts, outcome } = orderTable;
  const texts = rows.map((row) => formatChance(row.chance, parts));
  const draw = (plot: Plot): Content => {
    const { x, y } = plot;
    const bars = rows.map(({ chance }, index) => ({
      from: x(index),
      to: x(index + 1),
      value: toNumber(chance),
      fair: 1 / rows.length,
    }));
    const values =
      widest(texts) < (x(1) - x(0)) * 0.76 &&
      texts.map((text, index) => label(x(index + 0.5), y(0) - 11, text, "middle", "fs-value fs-strong"));
    return [gapBars(bars, y, exact.totalVariation !== "0"), fairLine(plot, 1 / rows.length), values];
  };
  const x = orderAxis(
    outcome,
    rows.map((row) => row.order),
  );
  const y = valueAxis("Exact chance", [0, 1.05 * toNumber(extremesOf(orderTable)[0].chance)], formatPercent);
  const reading = exactReading(orderTable);
  return {
    title: `The exact chance of each ${outcome} ${ofDeck(outcome, exact.size)}`,
    reading,
    alternative: `Bar chart of the exact chances of ${formatCount(rows.length)} ${outcome}s. ${reading}`,
    table: exactTable(exact),
    ...stack(
      framed({ x, y, height: PLOT_HEIGHT, grid: true }, draw),
      legend([
        { shape: "line", style: "fs-fair", text: `fair: 1/${formatCount(rows.length)}` },
        ...(exact.totalVariation === "0" ? [] : GAP_KEYS),
      ]),
    ),
  };
}
