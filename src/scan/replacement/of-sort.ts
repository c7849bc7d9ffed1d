import {
  type Call,
  calledName,
  childrenOf,
  endOf,
  isCall,
  isFunction,
  isLoop,
  isMember,
  type Node,
  receiverOf,
  startOf,
  within,
} from "../../source/syntax/tree.js";
import type { Rewrite } from "./rewrite.js";

const isSort = (node: Node): node is Call => isCall(node) && /^(sort|toSorted)$/.test(calledName(node));

/** The `items` of `[...items]` or `items.slice()`. */
function copiedBy(node: Node): Node | undefined {
  if (isCall(node)) return calledName(node) === "slice" && node.arguments.length === 0 ? receiverOf(node) : undefined;
  const only = node.type === "ArrayExpression" && node.elements.length === 1 ? node.elements[0] : null;
  return only?.type === "SpreadElement" ? only.argument : undefined;
}

/** A comparator that reads its items and draws too may rank them on purpose, and only break ties by chance. */
function mayRank({ arguments: [comparator] }: Call): boolean {
  if (!isFunction(comparator)) return false;
  const names = new Set(comparator.params.flatMap((param) => (param.type === "Identifier" ? param.name : [])));
  const body = within(comparator.body);
  return body.some(isCall) && body.some((node) => node.type === "Identifier" && names.has(node.name));
}

/** A shuffle can stand where the sort stood, so the code around it stays as it is. */
export function rewriteOfSort(root: Node, text: string): Rewrite | undefined {
  const nodes = within(root);
  const sort = nodes.find(isSort);
  if (!sort || !isMember(sort.callee) || nodes.some(isLoop)) return undefined;
  const textOf = (node: Node): string => text.slice(startOf(node), endOf(node));
  const [receiver] = childrenOf(sort.callee);
  const mayBeMissing = sort.type === "OptionalCallExpression";
  const copied = mayBeMissing ? undefined : copiedBy(receiver);
  const items = textOf(copied ?? receiver) + (mayBeMissing ? " ?? []" : "");
  return {
    calls: copied || calledName(sort) === "toSorted" ? "toShuffled" : "shuffle",
    replaces: mayRank(sort) ? null : textOf(sort),
    code: (call) => call(items),
  };
}
