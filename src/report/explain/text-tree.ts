import type { DecisionTree } from "../../audit/report.js";
import type { Branch } from "../exact-tally.js";
import { shortOrder } from "../order-names.js";

const MOST_LEAVES_A_LINE = 8;

/** A last draw whose outcomes are equally likely takes one line, which shortens the tree to a screen. */
function lastDraw(branches: Branch[]): string | null {
  const orders: string[] = branches.flatMap(({ chance, next }: Branch): string[] =>
    "order" in next && chance === branches[0].chance ? [shortOrder(next.order)] : [],
  );
  const fits: boolean = orders.length === branches.length && orders.length <= MOST_LEAVES_A_LINE;
  return fits ? `─ ${branches[0].chance} each: ${orders.join(" ")}` : null;
}

/** The tree from left to right, with each branch's chance on it. */
export function textTree(tree: DecisionTree): string[] {
  if ("order" in tree) return [`─ ${shortOrder(tree.order)}`];
  const { branches }: { branches: Branch[] } = tree;
  const line: string | null = lastDraw(branches);
  if (line !== null) return [line];
  const width: number = Math.max(...branches.map(({ chance }: Branch): number => chance.length));
  return branches.flatMap(({ chance, next }: Branch, index: number): string[] => {
    const last: boolean = index === branches.length - 1;
    const fork: string = index === 0 ? (last ? "─" : "┬") : last ? "└" : "├";
    const lead: string = `${fork}─ ${chance.padEnd(width)} ─`;
    const under: string = (last ? "" : "│").padEnd(lead.length);
    return textTree(next).map((text: string, row: number): string => (row === 0 ? lead : under) + text);
  });
}
