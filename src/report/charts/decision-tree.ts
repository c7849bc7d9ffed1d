import { formatFraction } from "../../audit/exact/fraction.js";
import type { DecisionTree, ExactDistribution } from "../../audit/model/report.js";
import {
  equallyLikely,
  extremesOf,
  formatChance,
  type Leaf,
  leavesOf,
  MOST_DRAWN_LEAVES,
  type OrderRow,
  type OrderTable,
  orderTableOf,
  shareOf,
} from "../exact-orders.js";
import { type Content, type Markup, markup } from "../markup.js";
import { countedLeaves } from "../numbers.js";
import { shortOrder } from "../order-names.js";
import { CHART_WIDTH, type Chart } from "./chart.js";
import { exactReading } from "./exact-chances.js";
import { label, widest } from "./text.js";

/** Up to 3 cards, each order has a column, in which its leaves are ticked off. */
const MOST_COLUMNS = 6;
const COLUMN_WIDTH = 29;
const TOP = 44;
const ROOT = 4;

interface Layout {
  /** Where the branches end. */
  tips: number;
  /** Where the columns start. */
  columns: number;
  rowY(leaf: number): number;
  bottom: number;
}

const styleOfDeviation = (deviation: number): string =>
  deviation > 0 ? "fs-over" : deviation < 0 ? "fs-under" : "fs-plain";

const depthOf = (tree: DecisionTree): number =>
  "order" in tree ? 0 : 1 + Math.max(...tree.branches.map((branch) => depthOf(branch.next)));

/** The root on the left and a leaf to a row, so that the tree grows down the page and its labels never shrink. */
function branchMarks(tree: DecisionTree, { tips, rowY }: Layout): Content {
  const depth = depthOf(tree);
  const step = (tips - ROOT) / Math.max(1, depth);
  const links: Markup[] = [];
  const forks: Markup[] = [];
  let leaves = 0;
  const place = (node: DecisionTree, x: number): number => {
    if ("order" in node) {
      if (x < tips - 1) links.push(markup`M${x} ${rowY(leaves)}H${tips}`);
      return rowY(leaves++);
    }
    const ends = node.branches.map((branch) => place(branch.next, x + step));
    const y = (ends[0] + ends[ends.length - 1]) / 2;
    for (const end of ends)
      links.push(markup`M${x} ${y}C${x + step / 2} ${y} ${x + step / 2} ${end} ${x + step} ${end}`);
    forks.push(markup`<circle class="fs-value" cx="${x}" cy="${y}" r="2.5"/>`);
    return y;
  };
  place(tree, ROOT);
  const stride = Math.ceil(18 / step);
  const numbers = Array.from(
    { length: depth },
    (_, draw) => draw % stride === 0 && label(ROOT + (draw + 0.5) * step, TOP - 12, `${draw + 1}`, "middle"),
  );
  return [
    label(tips / 2, 10, "Random draw", "middle", "fs-axis-title"),
    numbers,
    markup`<path class="fs-link" d="${links}"/>`,
    forks,
  ];
}

function columnMarks(leaves: Leaf[], { rows, parts }: OrderTable, { columns, rowY, bottom }: Layout): Content {
  const shares = rows.map((row) => `${shareOf(row.chance, parts)}`);
  const totalsFit = widest(shares) < COLUMN_WIDTH;
  const marks = rows.map(({ order, deviation }, column) => {
    const x = columns + (column + 0.5) * COLUMN_WIDTH;
    const style = styleOfDeviation(deviation);
    return [
      markup`<rect class="fs-stripe" x="${x - 12}" y="${TOP}" width="24" height="${bottom - TOP}" rx="4"/>`,
      label(x, TOP - 12, shortOrder(order), "middle"),
      leaves.map(
        (leaf, row) => leaf.order === order && markup`<circle class="${style}" cx="${x}" cy="${rowY(row)}" r="4.5"/>`,
      ),
      totalsFit && label(x, bottom + 14, shares[column], "middle", `${deviation === 0 ? "fs-value" : style} fs-strong`),
    ];
  });
  return [
    label((columns + CHART_WIDTH) / 2, 10, "OrderTable", "middle", "fs-axis-title"),
    marks,
    totalsFit && label(columns - 4, bottom + 14, `Chances in ${parts}:`, "end", "fs-axis-title"),
  ];
}

function treeReading(leaves: Leaf[], orderTable: OrderTable): string {
  const results = `${orderTable.rows.length} ${orderTable.outcome}s`;
  if (leaves.length === 1) return `There is only one run, for ${results}.`;
  const [most, least] = extremesOf(orderTable).map((row) => shareOf(row.chance, orderTable.parts));
  if (!equallyLikely(leaves)) {
    return `Each of the ${leaves.length} runs has its chance beside it, and they add up ${most === least ? "evenly" : "unevenly"} over the ${results}.`;
  }
  const shares =
    most === least ? `each gets exactly ${most}` : `the likeliest gets ${most} and the rarest ${least || "none"}`;
  return `${leaves.length} equally likely runs fall on ${results}: ${shares}.`;
}

/** Every run of the shuffle, from first draw to final order. Null where the tree is too large to draw. */
export function decisionTreeChart(exact: ExactDistribution): Chart | null {
  if (exact.tree === null || exact.leaves > MOST_DRAWN_LEAVES) return null;
  const leaves = leavesOf(exact.tree);
  const orderTable = orderTableOf(exact);
  const equal = equallyLikely(leaves);
  const withColumns = orderTable.rows.length <= MOST_COLUMNS;
  const totals = new Map(orderTable.rows.map((row) => [row.order, row]));

  const orders = leaves.map((leaf) => shortOrder(leaf.order));
  const chances = leaves.map((leaf) => (equal ? "" : formatFraction(leaf.chance)));
  const columns = CHART_WIDTH - (withColumns ? Math.max(4, orderTable.rows.length) * COLUMN_WIDTH : 100);
  const rowHeight = leaves.length <= 12 ? 28 : 16;
  const layout: Layout = {
    tips: columns - widest(orders) - (equal ? 0 : widest(chances) + 6) - 10,
    columns: withColumns ? (columns + CHART_WIDTH - orderTable.rows.length * COLUMN_WIDTH) / 2 : columns,
    rowY: (leaf) => TOP + 2 + (leaf + 0.5) * rowHeight,
    bottom: TOP + 4 + leaves.length * rowHeight,
  };
  const leafMarks = leaves.map(({ order }, leaf) => {
    const { chance, deviation } = totals.get(order) as OrderRow;
    const y = layout.rowY(leaf);
    return [
      label(layout.tips + 4, y, orders[leaf], "start", "fs-value"),
      !equal && label(columns - 4, y, chances[leaf], "end"),
      !withColumns &&
        label(
          columns + 50,
          y,
          formatChance(chance, orderTable.parts),
          "middle",
          deviation === 0 ? "fs-tick" : styleOfDeviation(deviation),
        ),
    ];
  });

  const outcome = exactReading(orderTable);
  return {
    title: `Every way to ${orderTable.outcome === "order" ? "shuffle" : "draw from"} ${exact.size} cards`,
    reading: treeReading(leaves, orderTable),
    alternative:
      `Decision tree with ${countedLeaves(leaves.length)}. ${outcome} ` +
      `From the top, the leaves end in ${orders.join(", ")}.`,
    table: null,
    height: layout.bottom + (withColumns ? 26 : 4),
    marks: [
      branchMarks(exact.tree, layout),
      leafMarks,
      withColumns
        ? columnMarks(leaves, orderTable, layout)
        : [
            label(columns + 50, 10, "OrderTable of", "middle", "fs-axis-title"),
            label(columns + 50, 26, `that ${orderTable.outcome}`, "middle", "fs-axis-title"),
          ],
    ],
  };
}
