import {
  assignedBy,
  calledName,
  childrenOf,
  endOf,
  isCall,
  isLoop,
  isMember,
  type Node,
  receiverOf,
  startOf,
  within,
} from "../../source/syntax/tree.js";
import type { LiftedShuffle } from "../../source/types.js";
import type { Rewrite } from "./rewrite.js";

const MOVES_ITEMS = /^(push|unshift|splice|slice|pop|shift|concat|includes|indexOf|at|forEach)$/;
const DRAWS_NUMBERS = /^(random|randomInt|getRandomValues|floor|round|ceil|trunc|abs|parseInt|Number)$/;
/** These make something new of an item, or leave the statements early. */
const DOES_MORE = /^(ObjectExpression|TemplateLiteral|JSX|Await|Yield|Throw|Return|Try|If|Switch|Break|Function|Class)/;

type TextOf = (node: Node) => string;

/** Whether nothing but the shuffle is lost when the statements go. */
function onlyShuffles(nodes: Node[], { edit, helpers, recipe }: LiftedShuffle, textOf: TextOf): boolean {
  const isList = (node?: Node): boolean => !!node && [edit.input, edit.output].includes(textOf(node));
  const isPlace = (node: Node): boolean =>
    node.type === "Identifier" || isList(node) || (isMember(node) && node.computed === true && isList(node.object));
  return nodes.every((node) => {
    if (!isCall(node)) return !DOES_MORE.test(node.type) && assignedBy(node).every(isPlace);
    const name = calledName(node);
    if (MOVES_ITEMS.test(name)) return isList(receiverOf(node));
    return DRAWS_NUMBERS.test(name) || textOf(node) in recipe.roles || helpers.some((helper) => helper.name === name);
  });
}

/** Whether the loop runs over the whole list, by its own header, or up to a count that the code around it sets. */
function coversAll(nodes: Node[], { edit, pick, recipe }: LiftedShuffle): boolean {
  const isSized = nodes.some(isLoop) && (edit.inPlace || edit.text.includes(`${edit.input}.length`));
  return isSized && pick === null && (edit.inPlace || !Object.values(recipe.roles).includes("size"));
}

function resultOf(nodes: Node[], { edit }: LiftedShuffle, textOf: TextOf): (order: string) => string {
  const { output } = edit;
  for (const node of nodes) {
    if (node.type !== "VariableDeclaration") continue;
    const own = node.declarations.find(({ id }) => textOf(id).split(":")[0].trim() === output);
    if (own) return (order) => `${node.kind} ${textOf(own.id)} = ${order};`;
  }
  const isAssigned = nodes.some((node) => assignedBy(node).some((target) => textOf(target) === output));
  if (isAssigned) return (order) => `${output} = ${order};`;
  const isFilledByIndex = !nodes.some((node) => isCall(node) && /^(push|unshift)$/.test(calledName(node)));
  return (order) => (isFilledByIndex ? `${output}.splice(0, Infinity, ...${order});` : `${output}.push(...${order});`);
}

/** For a list of items. Undefined if the statements cannot simply be swapped for a call. */
export function rewriteOfStatements(body: Node, shuffle: LiftedShuffle, source: string): Rewrite | undefined {
  const { text, input, output, inPlace } = shuffle.edit;
  const textOf: TextOf = (node) => source.slice(startOf(node), endOf(node));
  const nodes = childrenOf(body).flatMap((statement) => within(statement));
  if (input === null || !onlyShuffles(nodes, shuffle, textOf) || !coversAll(nodes, shuffle)) return undefined;
  if (output === null || output === input) {
    return inPlace ? { calls: "shuffle", replaces: text, code: (call) => `${call(input)};` } : undefined;
  }
  const stored = resultOf(nodes, shuffle, textOf);
  const isDrained = nodes.some((node) => {
    const receiver = isCall(node) && /^(splice|pop|shift)$/.test(calledName(node)) && receiverOf(node);
    return receiver && textOf(receiver) === input;
  });
  return isDrained
    ? { calls: "shuffle", replaces: text, code: (call) => stored(call(`${input}.splice(0)`)) }
    : { calls: "toShuffled", replaces: text, code: (call) => stored(call(input)) };
}
