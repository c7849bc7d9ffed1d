import type { ExactDistribution } from "../../audit/model/report.js";
import { decisionTreeChart } from "../charts/decision-tree.js";
import { exactChancesChart, LARGEST_CHARTED_SIZE } from "../charts/exact-chances.js";
import { exactTable } from "../exact-table.js";
import type { Content } from "../markup.js";
import { countedLeaves } from "../numbers.js";
import { figure, figures, folded, tableFigure } from "./figure.js";

/** A longer tree would push the rest of the page out of sight. */
const MOST_OPEN_LEAVES = 40;

/** The decision tree and the chances that it adds up to, as far as each can be drawn. */
export function exactFigures(exact: ExactDistribution): Content {
  const tree = decisionTreeChart(exact);
  const open = exact.leaves <= MOST_OPEN_LEAVES;
  const chances = exact.size <= LARGEST_CHARTED_SIZE ? exactChancesChart(exact) : null;
  const shown =
    tree && open && chances
      ? [figure(tree), figure(chances, { showNumbers: true })]
      : [chances && figure({ ...chances, table: null }), tableFigure(exactTable(exact))];
  return [
    figures(shown),
    tree && !(open && chances) && folded("The decision tree", countedLeaves(exact.leaves), figures(figure(tree))),
  ];
}
