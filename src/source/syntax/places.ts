// A place is where a value is kept: a variable, or a path from one. Equal keys mean the same place.
import { meaningOf, ownerOfThis, thisOf, variableOf } from "./meaning.js";
import { textOf, type Variable } from "./module.js";
import {
  assignedBy,
  bare,
  calledName,
  isCall,
  isMember,
  type Node,
  nameOf,
  receiverOf,
  runsApart,
  within,
} from "./tree.js";

const ADDING = /^(push|unshift|add|set|fill|append|appendChild|prepend|insertBefore)$/;
const CHANGING = /^(pop|shift|splice|sort|reverse|copyWithin|delete|clear)$/;
const FILLING = /^(getRandomValues|randomFillSync)$/;

export interface Write {
  place: Node;
  kind: "assign" | "add" | "change";
}

const keys = new WeakMap<Node, string>();
const writes = new WeakMap<Node, Write[]>();

export function keyOf(expression: Node): string {
  const key = keys.get(expression) ?? findKey(bare(expression));
  keys.set(expression, key);
  return key;
}

function findKey(node: Node): string {
  const meaning = node.type === "ThisExpression" ? thisOf(ownerOfThis(node)) : meaningOf(node);
  if (meaning) return `${typeof meaning === "string" ? meaning : `#${meaning.id}`}/`;
  if (isMember(node)) return `${keyOf(node.object)}${nameOf(node) ?? `[${textOf(node.property)}]`}/`;
  return isCall(node) ? `${textOf(node)}/` : `@${node.start}-${node.end}/`;
}

export const distinctPlaces = (places: Node[]): Node[] =>
  places.filter((place, at) => places.findIndex((other) => keyOf(other) === keyOf(place)) === at);

export const overlap = (key: string, other: string): boolean => key.startsWith(other) || other.startsWith(key);

/** The variable that a path starts from. */
export function rootOf(expression: Node): Variable | undefined {
  const node = bare(expression);
  return variableOf(node) ?? (isMember(node) ? rootOf(node.object) : undefined);
}

/** `grid` for `grid[i][j]`, and `deck.cards` for `deck.cards[i].face`. */
export function collectionOf(expression: Node): Node {
  let collection = bare(expression);
  for (let at = collection; isMember(at); at = bare(at.object)) {
    if (nameOf(at) === undefined) collection = bare(at.object);
  }
  return collection;
}

export const filledBy = (node: Node): Node | undefined =>
  isCall(node) && FILLING.test(calledName(node)) ? node.arguments[0] : undefined;

function writesBy(node: Node): Write[] {
  if (!isCall(node)) {
    return assignedBy(node).map((target) => {
      const place = collectionOf(target);
      return { place, kind: place === target ? "assign" : "add" };
    });
  }
  const name = calledName(node);
  const receiver = filledBy(node) ?? (ADDING.test(name) || CHANGING.test(name) ? receiverOf(node) : undefined);
  return receiver ? [{ place: collectionOf(receiver), kind: CHANGING.test(name) ? "change" : "add" }] : [];
}

/** What running this code writes to, apart from what the functions that it calls do. */
export function writesIn(root: Node): Write[] {
  const found = writes.get(root) ?? within(root, (node) => !runsApart(node)).flatMap(writesBy);
  writes.set(root, found);
  return found;
}
