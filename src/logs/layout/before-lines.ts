import type { Entry } from "../formats/entry.js";
import type { Layout } from "./layout.js";

const BEFORE = /\b(?:original|before|unshuffled|initial|input|sorted)(?:[ _]\w+){0,2}(?:\s?[:=]|\s*$)/i;
const AFTER = /\b(?:shuffled|after|output|result)\b/i;

/** A line such as "Original deck: 1 2 3", which many programs print above each shuffle. */
export function isBeforeLine({ cells: [text] }: Entry): boolean {
  const label = text.slice(0, 100);
  return BEFORE.test(label) && !AFTER.test(label);
}

/** Whether the log has such lines: one at its top, or one for each shuffle. */
export function hasBeforeLines(entries: Entry[]): boolean {
  const count = entries.filter(isBeforeLine).length;
  const isLabelled = entries.some(
    (entry) => isBeforeLine(entry) && (/[:=]/.test(entry.cells[0]) || entry.lists !== undefined),
  );
  const isPaired = entries.some(({ cells: [text] }) => AFTER.test(text.slice(0, 100)));
  return count > 0 && count <= 0.67 * entries.length && (isLabelled || isPaired);
}

/** The order that those lines give, if it is always the same. */
export function orderOfBeforeLines(entries: Entry[], { view, positions }: Layout): string[] | undefined {
  const orders = entries.filter(isBeforeLine).map((entry) => view.cellsOf(entry).slice(-positions.length));
  return orders.every((order) => order.join() === orders[0].join()) ? orders[0] : undefined;
}
