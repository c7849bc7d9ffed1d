import type { DecisionTree } from "../../audit/model/report.js";
import type { Branch } from "../exact-orders.js";
import { shortOrder } from "../order-names.js";

const MOST_LEAVES_A_LINE = 8;

/** A last draw whose outcomes are equally likely takes one line, which shortens the tree to a screen. */
function lastDraw(branches: Branch[]): string | null {
  const orders = branches.flatMap(({ chance, next }) =>
    "order" in next && chance === branches[0].chance ? [shortOrder(next.order)] : [],
  );
  const fits = orders.length === branches.length && orders.length <= MOST_LEAVES_A_LINE;
  return fits ? `─ ${branches[0].chance} each: ${orders.join(" ")}` : null;
}

/** The tree from left to right, with each branch's chance on it. */
export function textTree(tree: DecisionTree): string[] {
  if ("order" in tree) return [`─ ${shortOrder(tree.order)}`];
  const { branches } = tree;
  const line = lastDraw(branches);
  if (line !== null) return [line];
  const width = Math.max(...branches.map(({ chance }) => chance.length));
  return branches.flatMap(({ chance, next }, index) => {
    const last = index === branches.length - 1;
    const fork = index === 0 ? (last ? "─" : "┬") : last ? "└" : "├";
    const lead = `${fork}─ ${chance.padEnd(width)} ─`;
    const under = (last ? "" : "│").padEnd(lead.length);
    return textTree(next).map((text, row) => (row === 0 ? lead : under) + text);
  });
}
