// The ways to cut a region out of its file: one for each thing that may hold the collection.
import { isGeneratorStep } from "../chance.js";
import type { Reordering } from "../reorderings.js";
import { defaultOf, meaningOf, variableOf } from "../syntax/meaning.js";
import { moduleOf, textOf } from "../syntax/module.js";
import { keyOf, rootOf, writesIn } from "../syntax/places.js";
import {
  bare,
  type Call,
  calledName,
  contains,
  endOf,
  isCall,
  isFunction,
  isLoop,
  isMember,
  type Node,
  nameOf,
  receiverOf,
  routineOf,
  startOf,
  targetsOf,
  userOf,
  within,
} from "../syntax/tree.js";
import type { Form, Lift, Output } from "../types.js";
import { Slice } from "./slice.js";
import { statedSizeOf } from "./stated-size.js";

const MOST_HOLDERS = 5;
const ELEMENT_MEMBERS = /^(children|childNodes|childElementCount)$/;

/** Consecutive statements, one expression, or a function that repeats by calling itself. */
export type Region = Node[];

const isExpression = (node: Node): boolean => !node.type.endsWith("Statement") && !node.type.endsWith("Declaration");

/** What a node uses as a collection. */
function collectionsUsedBy(node: Node): Node[] {
  if (node.type === "SpreadElement") return [node.argument];
  if (node.type === "ForOfStatement" || node.type === "ForInStatement") return [node.right];
  if (isCall(node) && (calledName(node) === "from" || /^lodash\./.test(`${meaningOf(node.callee)}`)))
    return node.arguments.slice(0, 1);
  if (!isMember(node)) return [];
  const name = nameOf(node);
  const isOfCollections =
    name === undefined || name in Array.prototype || name in String.prototype || ELEMENT_MEMBERS.test(name);
  return isOfCollections ? [node.object] : [];
}

/** Whether an expression has one value for the whole of a piece of code. */
function isSteady(expression: Node, piece: Node): boolean {
  const isOutside = (node: Node): boolean => {
    const variable = variableOf(node);
    if (!variable || variable.kind === "property") return true;
    return !contains(piece, variable.scope) && !(variable.declaration && contains(piece, variable.declaration));
  };
  const indices = within(expression).flatMap((node) => (isMember(node) && node.computed ? within(node.property) : []));
  const changing = writesIn(piece).map(({ place }) => keyOf(place));
  return (
    within(expression, (node) => !isFunction(node)).every(isOutside) &&
    !indices.some((index) => changing.includes(keyOf(index)))
  );
}

const takesOut = (call: Call): boolean =>
  /^(pop|shift|filter|slice|sort)$/.test(calledName(call)) ||
  (calledName(call) === "splice" && call.arguments.length < 3);

/** What may hold the collection, nearest to the reordering first. */
function holdersFor(region: Region, { kind, collection }: Reordering): Node[] {
  const [first] = region;
  if (isFunction(first)) {
    const used = within(first).flatMap(collectionsUsedBy).map(keyOf);
    return first.params.flatMap(targetsOf).filter((parameter) => used.includes(keyOf(parameter)));
  }
  if (kind === "comparator" && collection && isExpression(first)) return [collection];
  const slice = new Slice(first, undefined);
  for (const node of region) slice.take(node);
  const nearestFirst = slice.pieces
    .map(({ node }) => node)
    .sort((a, b) => Math.abs(startOf(a) - startOf(first)) - Math.abs(startOf(b) - startOf(first)));
  const holders = [...region, ...nearestFirst].flatMap((piece) => {
    const aliased = piece.type === "VariableDeclarator" && piece.init && rootOf(piece.init) ? [piece.init] : [];
    const used = [
      ...(piece === first && collection ? [collection] : []),
      ...within(piece).flatMap(collectionsUsedBy),
      ...aliased,
    ];
    return used
      .map(bare)
      .filter((node) => isSteady(node, piece) && !/^(Math|Array|Object|String)\/$/.test(keyOf(node)));
  });
  // What the code only fills is more likely the result.
  const taken = within(first).flatMap((node) =>
    isCall(node) && takesOut(node) ? [keyOf(receiverOf(node) ?? node)] : [],
  );
  const written = writesIn(first).map(({ place }) => keyOf(place));
  const rank = (node: Node): number =>
    Number(kind !== "swap" && written.includes(keyOf(node)) && !taken.includes(keyOf(node)));
  return holders
    .sort((a, b) => rank(a) - rank(b))
    .filter((node, at) => holders.findIndex((other) => keyOf(other) === keyOf(node)) === at)
    .slice(0, MOST_HOLDERS);
}

function formsOf(holder: string, nodes: Node[]): Form[] {
  const users = nodes.filter(isMember).filter((node) => keyOf(node.object) === holder);
  const names = users.map((user) => nameOf(user) ?? "");
  if (names.some((name) => ELEMENT_MEMBERS.test(name))) return ["element"];
  if (names.some((name) => /^(split|charAt|substr|substring|replace)$/.test(name))) return ["string"];
  const isIndex = (node: Node | undefined): boolean => isMember(node) && nameOf(node) === undefined;
  if (users.some((user) => isIndex(user) && isIndex(userOf(user)))) return ["array", "grid"];
  return names.includes("slice") ? ["array", "string"] : ["array"];
}

/** How often a loop runs, as `pairs * 2` is in `i < pairs * 2`, unless that is a plain number or changes. */
function boundOf(loop: Node): Node | undefined {
  const test = isLoop(loop) && "test" in loop ? loop.test : undefined;
  const comparison = test?.type === "LogicalExpression" ? test.left : test;
  if (comparison?.type !== "BinaryExpression" || comparison.operator !== "<") return undefined;
  // Writing to an index changes no length.
  const isIndexed = (user: Node | undefined): boolean => isMember(user) && user.computed;
  const written = writesIn(loop).flatMap(({ place }) => (isIndexed(userOf(place)) ? [] : [keyOf(place)]));
  const changes = within(comparison.right).some((node) => written.includes(keyOf(node)));
  return changes || comparison.right.type === "NumericLiteral" ? undefined : comparison.right;
}

/** The code that follows a region in its function. */
function nodesAfter(region: Region): Node[] {
  const last = region[region.length - 1];
  return within(routineOf(last)).filter((node) => startOf(node) >= endOf(last));
}

function lift(region: Region, reordering: Reordering, holder: Node | undefined, source: Node | undefined): Lift {
  const [first] = region;
  const last = region[region.length - 1];
  const module = moduleOf(first);
  const holderKey = holder && keyOf(holder);
  const slice = new Slice(first, holderKey);
  if (reordering.keying) slice.keep(reordering.keying);
  const bound = boundOf(first);
  slice.bound = bound;
  const body = isFunction(first)
    ? callOf(first, slice, holderKey)
    : region.map((node) => (isExpression(node) ? `__value = (${slice.take(node)});` : slice.take(node))).join("\n");

  const code = [...region, ...slice.pieces.map(({ node }) => node)];
  const running = code.filter((node) => region.includes(node) || within(node).some(isFunction));
  const isSort = reordering.kind === "comparator" || reordering.kind === "keys";
  const written =
    isSort && isExpression(first)
      ? []
      : running.flatMap((piece) =>
          within(piece)
            .filter((node) => node === piece || isFunction(node))
            .flatMap(writesIn)
            .map(({ place }) => place)
            .filter((place) => isSteady(place, piece)),
        );
  const places = [...written, ...(holder ? [holder] : [])].filter(
    (place, at, all) => all.findIndex((other) => keyOf(other) === keyOf(place)) === at,
  );
  const after = nodesAfter(region);
  const cuts = after.filter((node) => {
    const receiver =
      isCall(node) && /^(slice|splice)$/.test(calledName(node)) && node.arguments.length > 0 && receiverOf(node);
    return receiver && !isSort && places.some((place) => keyOf(place) === keyOf(receiver));
  });
  const helpers = slice.pieces.map(({ node, name }) => ({
    path: moduleOf(node).path,
    name,
    ...moduleOf(node).linesOf(node),
  }));
  const nodes = code.flatMap((node) => within(node));
  const isSource = (place: Node): boolean => keyOf(place) === holderKey || (!!source && keyOf(place) === keyOf(source));
  const outputs: [Output, string][] = [
    [{ kind: "value", text: "" }, reordering.kind === "style" ? "__world.library.byStyleOrder(__deck)" : "__value"],
    ...places.map((place): [Output, string] => [
      { kind: isSource(place) ? "source" : "other", text: textOf(place) },
      slice.read(place),
    ]),
    ...cuts.slice(0, 1).map((cut): [Output, string] => [{ kind: "cut", text: textOf(cut) }, slice.take(cut)]),
  ];
  const emptied = region
    .flatMap((piece) => within(piece))
    .flatMap((node) => {
      const place = isCall(node) && /^(push|unshift|add)$/.test(calledName(node)) ? receiverOf(node) : undefined;
      const isOutput =
        place && !isSource(place) && places.some((other) => keyOf(other) === keyOf(place)) && rootOf(place);
      return isOutput ? [`${slice.read(place)} = ${calledName(node as Call) === "add" ? "new Set()" : "[]"};`] : [];
    });
  const declaration = holder && variableOf(holder)?.declaration;
  return {
    ...module.linesOf(first, last),
    script: slice.script(
      `if (__world.startsEmpty) { ${emptied.join(" ")} }\n${body}`,
      outputs.map(([, text]) => text),
    ),
    start: startOf(first),
    text: module.text.slice(startOf(first), endOf(last)),
    code: module.wholeLines(first, last),
    isExpression: isExpression(first),
    holder: holder ? textOf(holder) : null,
    source: source ? textOf(source) : null,
    forms: holderKey ? formsOf(holderKey, nodes) : ["count"],
    statedSize: statedSizeOf(holder) || null,
    numbers: [...new Set(nodes.flatMap((node) => (node.type === "NumericLiteral" ? [node.value] : [])))],
    outputs: outputs.map(([output]) => output),
    helpers,
    bound: bound ? textOf(bound) : null,
    marks: nodes.flatMap(
      (node) =>
        (node.type === "AssignmentExpression" && node.right.type === "BooleanLiteral" && nameOf(node.left)) || [],
    ),
    gathers: emptied.length > 0,
    isSeeded: nodes.some((node) => isGeneratorStep(node) || (node.type === "Identifier" && /seed/i.test(node.name))),
    takesAnyDeck: !!holder && (rootOf(holder)?.kind === "parameter" || /\bsuit/i.test(module.text)),
    holdsNumbers: !!declaration && /:\s*(readonly )?(number\[\]|Array<number>)/.test(textOf(declaration)),
    isSourceUsedLater: !!source && after.some((node) => keyOf(node) === keyOf(source)),
  };
}

/** Calls a recursive function as from outside: with the deck, its own defaults, and stand-ins for the rest. */
function callOf(fn: Node & { params: Node[] }, slice: Slice, holder: string | undefined): string {
  const values = fn.params.map((parameter) => {
    const name = "left" in parameter ? (parameter.left as Node) : parameter;
    const variable = variableOf(name);
    if (keyOf(name) === holder) return "__deck";
    return !variable || defaultOf(variable)
      ? "undefined"
      : `__world.unknown(${JSON.stringify(variable.name)}, "argument")`;
  });
  return `__value = (${slice.take(fn)})(${values.join(", ")});`;
}

export function liftsOf(region: Region, reordering: Reordering): Lift[] {
  const holders = holdersFor(region, reordering);
  const mayCount = reordering.kind !== "comparator" && reordering.kind !== "style";
  return [...holders, ...(mayCount ? [undefined] : [])].map((holder) => lift(region, reordering, holder, holders[0]));
}
