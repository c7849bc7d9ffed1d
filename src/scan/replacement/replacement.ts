import { parseSource } from "../../source/read/parse.js";
import { isFunction, link, type Node, within } from "../../source/syntax/tree.js";
import type { Form, LiftedShuffle } from "../../source/types.js";
import type { Replacement } from "../result.js";
import { rewriteOfSort } from "./of-sort.js";
import { rewriteOfStatements } from "./of-statements.js";
import type { Rewrite } from "./rewrite.js";
import { freeName, type Place, supplyOf } from "./supply.js";

const ORDER_OF: Record<Form, (name: string, input: string) => string> = {
  array: (name, input) => `${name}(${input})`,
  string: (name, input) => `${name}(${input}).join("")`,
  count: (name, input) => `${name}(Array(${input}).keys())`,
  grid: (name, input) => `${name}(${input}.flat())`,
  element: (name, input) => `${input}.append(...${name}(${input}.children))`,
};

/** Where the code does more than shuffle, only its author can fit the call in. */
function wayToOrder({ edit: { input, inPlace, form }, size, pick }: LiftedShuffle): Rewrite {
  const order = (name: string): string =>
    input === null ? ORDER_OF.count(name, `${size ?? "count"}`) : ORDER_OF[form](name, input);
  return {
    calls: inPlace && form === "array" && input !== null ? "shuffle" : "toShuffled",
    replaces: null,
    code: (name) =>
      order(name) + (pick === null || form === "string" || form === "element" ? "" : `.slice(0, ${pick})`),
  };
}

function parsed(path: string, source: string): Node | undefined {
  try {
    // Markup has been left behind, and a .js file is read in every dialect.
    const program = parseSource(/\.[cm]?tsx?$/i.test(path) ? path : "code.js", source, () => true);
    link(program);
    return within(program).find(isFunction)?.body;
  } catch {
    return undefined;
  }
}

function exactRewrite(shuffle: LiftedShuffle, path: string): Rewrite | undefined {
  const { text, isExpression, form } = shuffle.edit;
  const source = `async function* edit() {${isExpression ? `(${text})` : text}\n}`;
  const body = parsed(path, source);
  if (!body) return undefined;
  return (
    rewriteOfSort(body, source) ??
    (form === "array" && !isExpression ? rewriteOfStatements(body, shuffle, source) : undefined)
  );
}

export function replacementFor(shuffle: LiftedShuffle, place: Place): Replacement {
  const { calls, replaces, code } = exactRewrite(shuffle, place.path) ?? wayToOrder(shuffle);
  const name = freeName(calls, place);
  return { replaces, code: code(name), ...supplyOf(calls, name, place) };
}
