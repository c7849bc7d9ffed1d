import type { Algorithm } from "../../algorithms/algorithm.js";
import type { ExactPositions, Explanation } from "../../audit/explain-algorithm.js";
import type { DecisionTree, ExactDistribution } from "../../audit/model/report.js";
import { counted } from "../../text/words.js";
import { exactTable, formatTotalVariation, TOTAL_VARIATION } from "../exact-table.js";
import { withPlainSigns } from "../numbers.js";
import type { Table } from "../table.js";
import { wrap } from "../terminal.js";
import { type HeatMapOptions, terminalPositionMap } from "../terminal-heat-map.js";
import { textTable } from "../text-table.js";
import { countingArgument } from "./counting-argument.js";
import { kindOf, missingTree, positionRange, riffleTable } from "./explanation-words.js";
import { textTree } from "./text-tree.js";

const MARGIN = 8;
/** Enough for the naive swap of 4 cards. */
const MOST_TREE_LINES = 64;

/** Up to here the table of orders says all that the positions would. */
const LARGEST_FULLY_LISTED = 4;

export function explanationText(explanation: Explanation, options: HeatMapOptions): string {
  const { algorithm, size, exact, positions, riffles } = explanation;
  const columns = options.columns - MARGIN;
  const prose = (...texts: string[]): string[] => texts.flatMap((text) => wrap(text, columns));
  const tabled = (table: Table): string[] => [...prose(`${table.caption}.`), ...textTable(table)];
  const noTree = missingTree(explanation);

  const treeLines = (tree: DecisionTree): string[] => {
    const lines = textTree(tree);
    if (lines.length > MOST_TREE_LINES)
      return prose("The tree is too long for a terminal. Add --html FILE to see it drawn.");
    return [...prose("Each fork is a random draw, and each leaf is an order, top card first."), ...lines];
  };
  const orderLines = (of: ExactDistribution): string[] => [
    ...tabled(exactTable(of)),
    ...prose(`${TOTAL_VARIATION} Here it is ${formatTotalVariation(of.totalVariation)}.`),
  ];
  const positionLines = (of: ExactPositions): string[] => [
    ...prose(positionRange(of)),
    ...(of.highest.deviation === 0 ? [] : terminalPositionMap(of, { ...options, columns })),
  ];
  const parts: [label: string, lines: string[]][] = [
    ["How", prose(algorithm.explanation)],
    ["Code", algorithm.code.split("\n")],
    ["Tree", noTree === null && exact?.tree ? treeLines(exact.tree) : prose(noTree ?? "")],
    ["Orders", exact ? orderLines(exact) : []],
    ["Places", positions && (!exact || size > LARGEST_FULLY_LISTED) ? positionLines(positions) : []],
    ["Riffles", riffles.length > 0 ? tabled(riffleTable(explanation)) : []],
    ["Count", prose(countingArgument(explanation).join(" "))],
    ["Fix", prose(algorithm.fix ?? "")],
  ];
  const blocks = parts
    .filter(([, lines]) => lines.some(Boolean))
    .map(([label, lines]) => lines.map((line, row) => (row === 0 ? label : "").padEnd(MARGIN) + line).join("\n"));
  const title = `${kindOf(algorithm).toUpperCase()}  ${algorithm.name} (${algorithm.id}), with ${counted(size, "card")}`;
  return withPlainSigns([title, ...blocks].join("\n\n"));
}

export function algorithmListText(algorithms: readonly Algorithm[]): string {
  const rows = algorithms.map((algorithm) => [algorithm.id, kindOf(algorithm), algorithm.name]);
  return [
    ...textTable({ headings: ["Algorithm", "Kind", "Name"], rows }, 3),
    "",
    "riffle:N is N riffles. To see one explained: fairshuffle explain naive-swap",
  ].join("\n");
}
