import { valuesOf, variableOf } from "../syntax/meaning.js";
import {
  bare,
  calledName,
  childrenOf,
  isCall,
  isMember,
  type Node,
  nameOf,
  receiverOf,
  userOf,
} from "../syntax/tree.js";

const KEEPING = /^(map|fill|keys|sort|reverse|toSorted)$/;

/** The one value that a variable ever has. */
function onlyValue(node: Node): Node | undefined {
  const variable = variableOf(node);
  if (!variable || variable.kind === "parameter") return undefined;
  const grows = variable.mentions
    .map(userOf)
    .some((user) => isMember(user) && /^(push|unshift)$/.test(nameOf(user) ?? ""));
  const [value, other] = valuesOf(variable);
  return other || grows ? undefined : value;
}

function numberOf(node: Node | undefined): number {
  const value = node && bare(onlyValue(node) ?? node);
  return value?.type === "NumericLiteral" ? value.value : Number.NaN;
}

/** How many items a collection has, where its source says so plainly. Otherwise NaN. */
export function statedSizeOf(collection: Node | undefined, depth = 0): number {
  if (!collection || depth > 6) return Number.NaN;
  const node = bare(collection);
  const sizeOf = (inner: Node | undefined): number => statedSizeOf(inner, depth + 1);
  if (node.type === "ArrayExpression") {
    return childrenOf(node).reduce((sum, item) => sum + (item.type === "SpreadElement" ? sizeOf(item.argument) : 1), 0);
  }
  if (node.type === "ObjectExpression") {
    const length = node.properties.find((property) => nameOf(property) === "length");
    return numberOf(length && childrenOf(length)[1]);
  }
  if (!isCall(node) && node.type !== "NewExpression") return sizeOf(onlyValue(node));
  const [first] = node.arguments;
  if (node.callee.type === "Identifier" && node.callee.name === "Array") return numberOf(first);
  if (!isCall(node)) return Number.NaN;
  const name = calledName(node);
  if (name === "from") return sizeOf(first);
  if (name === "concat") return node.arguments.reduce((sum, part) => sum + sizeOf(part), sizeOf(receiverOf(node)));
  return KEEPING.test(name) || (name === "slice" && !first) ? sizeOf(receiverOf(node)) : Number.NaN;
}
