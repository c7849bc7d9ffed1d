import { toNumber } from "../../audit/fraction.js";
import type { ExactDistribution } from "../../audit/report.js";
import { exactTable } from "../exact-table.js";
import { extremesOf, formatChance, type Tally, type TallyRow, tallyOf } from "../exact-tally.js";
import { type Content, type Markup, markup } from "../markup.js";
import { formatCount, formatPercent } from "../numbers.js";
import { shortOrder } from "../order-names.js";
import { type Axis, framed, type Plot, valueAxis } from "./axes.js";
import { type Chart, stack } from "./chart.js";
import { barPath, fairLine, PLOT_HEIGHT } from "./deviation-bars.js";
import { legend } from "./legend.js";
import { orderAxis } from "./order-frequencies.js";
import { label, widest } from "./text.js";

/** Up to 6 cards; past that there are more orders than a screen has pixels. */
export const LARGEST_CHARTED_SIZE: number = 6;

export const styleOfDeviation = (deviation: number): string =>
  deviation > 0 ? "fs-over" : deviation < 0 ? "fs-under" : "fs-plain";

export function exactReading(tally: Tally): string {
  const [likeliest, rarest]: TallyRow[] = extremesOf(tally);
  const orders: string = formatCount(tally.rows.length);
  if (likeliest.deviation === 0) return `Each of the ${orders} orders has a chance of exactly 1/${orders}.`;
  const chance = (row: TallyRow): string => formatChance(row.chance, tally.parts);
  const never: number = tally.rows.filter((row: TallyRow): boolean => row.chance.top === 0n).length;
  const low: string =
    never > 0
      ? `${formatCount(never)} of the ${orders} can never come up`
      : `order ${shortOrder(rarest.order)} only ${chance(rarest)}`;
  return `Order ${shortOrder(likeliest.order)} has a chance of ${chance(likeliest)} and ${low}, where each should have 1/${orders}.`;
}

/** The exact chance of every order. */
export function exactChancesChart(exact: ExactDistribution): Chart {
  const tally: Tally = tallyOf(exact);
  const { rows, parts }: Tally = tally;
  const texts: string[] = rows.map((row: TallyRow): string => formatChance(row.chance, parts));
  const draw = (plot: Plot): Content => {
    const { x, y }: Plot = plot;
    const bars: Markup[] = [-1, 0, 1].map((sign: number): Markup => {
      const outlines: Content = rows.map(
        ({ chance, deviation }: TallyRow, index: number): Content =>
          Math.sign(deviation) === sign && barPath(x(index), x(index + 1), y(0), y(toNumber(chance))),
      );
      return markup`<path class="${styleOfDeviation(sign)}" d="${outlines}"/>`;
    });
    const values: Content =
      widest(texts) < (x(1) - x(0)) * 0.76 &&
      rows.map(({ chance }: TallyRow, index: number): Markup => {
        const inside: boolean = y(0) - y(toNumber(chance)) > 22;
        const height: number = inside ? y(0) - 11 : y(toNumber(chance)) - 9;
        return label(x(index + 0.5), height, texts[index], "middle", inside ? "fs-on-deep fs-strong" : "fs-value");
      });
    return [bars, fairLine(plot, 1 / rows.length), values];
  };
  const x: Axis = orderAxis(
    "Order, in lexicographic order",
    rows.map((row: TallyRow): string => row.order),
  );
  const y: Axis = valueAxis("Exact chance", [0, 1.05 * toNumber(extremesOf(tally)[0].chance)], formatPercent);
  const reading: string = exactReading(tally);
  return {
    title: `The exact chance of each order of ${exact.size} cards`,
    reading,
    alternative: `Bar chart of the exact chances of ${formatCount(rows.length)} orders. ${reading}`,
    table: exactTable(exact),
    ...stack(
      framed({ x, y, height: PLOT_HEIGHT, grid: true }, draw),
      legend([
        { shape: "line", style: "fs-fair", text: `fair: 1/${formatCount(rows.length)}` },
        ...(exact.totalVariation === "0"
          ? []
          : ([
              { shape: "box", style: "fs-over", text: "too often" },
              { shape: "box", style: "fs-under", text: "too rare" },
            ] as const)),
      ]),
    ),
  };
}
