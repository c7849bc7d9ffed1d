import type * as t from "@babel/types";

export type Node = t.Node;
export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;

type Linked = Node & { parent?: Node; children?: Node[]; root?: Node };

/** Syntax that only a type checker reads. */
const TYPE_KEYS = new Set([
  "typeAnnotation",
  "typeParameters",
  "typeArguments",
  "returnType",
  "superTypeParameters",
  "superTypeArguments",
  "implements",
  "decorators",
  "predicate",
  "variance",
]);
const TYPE_NODES = /^(TS(Interface|TypeAlias|Declare|IndexSignature)|TypeAlias|Interface|Declare|OpaqueType)/;
const WRAPPERS = /^(TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion|TypeCastExpression)$/;
const FUNCTIONS = /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const LOOPS = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;
const ITERATING = /^(forEach|map|flatMap|reduce|reduceRight|from|each|times)$/;

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

export const isTypeOnly = (node: Node): boolean => TYPE_NODES.test(node.type) || ("declare" in node && !!node.declare);

/** Gives each node its parent, and its children in source order, leaving out types. */
export function link(node: Linked, parent?: Linked): void {
  const children: Node[] = [];
  if (!isTypeOnly(node)) {
    for (const key in node) {
      const value: unknown = node[key as keyof Node];
      if (typeof value !== "object" || key === "loc" || TYPE_KEYS.has(key)) continue;
      if (Array.isArray(value)) for (const item of value) isNode(item) && children.push(item);
      else if (isNode(value)) children.push(value);
    }
  }
  node.parent = parent;
  node.root = parent?.root ?? node;
  node.children = children.length > 1 ? children.sort((a, b) => startOf(a) - startOf(b)) : children;
  for (const child of children) link(child, node);
}

export const startOf = (node: Node): number => node.start ?? 0;
export const endOf = (node: Node): number => node.end ?? 0;
export const parentOf = (node: Node): Node | undefined => (node as Linked).parent;
export const programOf = (node: Node): Node => (node as Linked).root ?? node;
export const childrenOf = (node: Node): Node[] => (node as Linked).children ?? [];

export const typesOf = (node: Node): Node[] =>
  [...TYPE_KEYS].flatMap((key) => node[key as keyof Node] as unknown).filter(isNode);

/** Nearest first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let at = parentOf(node); at; at = parentOf(at)) ancestors.push(at);
  return ancestors;
}

export function contains(outer: Node, inner: Node): boolean {
  for (let at: Node | undefined = inner; at; at = parentOf(at)) if (at === outer) return true;
  return false;
}

/** The node and all below it, in source order, except below those that `enters` refuses. */
export function within(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    found.push(node);
    if (node === root || enters(node)) childrenOf(node).forEach(visit);
  };
  visit(root);
  return found;
}

export const isFunction = (node?: Node | null): node is t.Function => !!node && FUNCTIONS.test(node.type);
export const isClass = (node?: Node | null): node is t.Class =>
  node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
export const isLoop = (node?: Node | null): node is t.Loop => !!node && LOOPS.test(node.type);
export const isCall = (node?: Node | null): node is Call =>
  node?.type === "CallExpression" || node?.type === "OptionalCallExpression";
export const isMember = (node?: Node | null): node is Member =>
  node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";

/** A cast or an `await`: lifted code runs synchronously, so neither changes the value. */
export const isWrapper = (node: Node): boolean => node.type === "AwaitExpression" || WRAPPERS.test(node.type);

export const bare = (node: Node): Node => (isWrapper(node) ? bare(childrenOf(node)[0]) : node);

/** The outermost wrapper of a node, whose parent is what uses the value. */
export function wrapped(node: Node): Node {
  const parent = parentOf(node);
  return parent && isWrapper(parent) ? wrapped(parent) : node;
}

export const userOf = (node: Node): Node | undefined => parentOf(wrapped(node));

/** The name in `a.name`, `a["name"]` or `{ name: … }`. */
export function nameOf(node: Node): string | undefined {
  const key = isMember(node) ? node.property : "key" in node ? (node.key as Node) : undefined;
  if (key?.type === "StringLiteral") return key.value;
  if (key?.type === "PrivateName") return `#${key.id.name}`;
  return key?.type === "Identifier" && !("computed" in node && node.computed) ? key.name : undefined;
}

/** The name that a function, class or object is declared with or assigned to. */
export function ownName(node: Node): string | undefined {
  if ("id" in node && node.id?.type === "Identifier") return node.id.name;
  if ("key" in node) return nameOf(node);
  let user = userOf(node);
  if (isCall(user) && /^(useCallback|useMemo|computed)$/.test(calledName(user))) user = userOf(user);
  if (user?.type === "AssignmentExpression")
    return user.left.type === "Identifier" ? user.left.name : nameOf(user.left);
  return user && /^(VariableDeclarator|(Object|Class)Property)$/.test(user.type) ? ownName(user) : undefined;
}

/** The last word of what is called. */
export function calledName(call: Call): string {
  const callee = bare(call.callee);
  return (callee.type === "Identifier" ? callee.name : nameOf(callee)) ?? "";
}

export function receiverOf(call: Call): Node | undefined {
  const callee = bare(call.callee);
  return isMember(callee) ? bare(callee.object) : undefined;
}

/** The call that runs this function once for each item, as `forEach` does. */
export function iterationOf(node: Node): Call | undefined {
  const call = isFunction(node) ? userOf(node) : undefined;
  return isCall(call) && call.callee !== wrapped(node) && ITERATING.test(calledName(call)) ? call : undefined;
}

/** A function whose body does not run as a part of the code around it. */
export const runsApart = (node: Node): boolean => isFunction(node) && !iterationOf(node);

/** The function or program that a node runs as a part of. */
export const routineOf = (node: Node): Node => ancestorsOf(node).find((at) => runsApart(at) || !parentOf(at)) ?? node;

export function returnedBy(fn: t.Function): Node[] {
  if (fn.body.type !== "BlockStatement") return [fn.body];
  return within(fn.body, (node) => !isFunction(node)).flatMap((node) =>
    (node.type === "ReturnStatement" || node.type === "YieldExpression") && node.argument ? [node.argument] : [],
  );
}

/** The variables and properties that a pattern assigns to. */
export function targetsOf(pattern: Node): Node[] {
  const node = bare(pattern);
  switch (node.type) {
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
    case "TSParameterProperty":
      return childrenOf(node).flatMap(targetsOf);
    case "ObjectProperty":
      return targetsOf(node.value);
    case "AssignmentPattern":
      return targetsOf(node.left);
    default:
      return [node];
  }
}

/** What this very node assigns to. */
export function assignedBy(node: Node): Node[] {
  if (node.type === "AssignmentExpression") return targetsOf(node.left);
  if (node.type === "VariableDeclarator") return targetsOf(node.id);
  const isChange = node.type === "UpdateExpression" || (node.type === "UnaryExpression" && node.operator === "delete");
  return isChange ? [bare(node.argument)] : [];
}
