// Scope analysis of one file: which variable each name means.
import type { AssignmentExpression, Program } from "@babel/types";
import type { Lines } from "../types.js";
import {
  ancestorsOf,
  assignedBy,
  childrenOf,
  endOf,
  isClass,
  isFunction,
  isLoop,
  isMember,
  link,
  type Node,
  parentOf,
  programOf,
  startOf,
  targetsOf,
  within,
} from "./tree.js";

export interface Importer {
  /** With a name, only if the file may export it. */
  imported(specifier: string, from: string, name?: string): Module | undefined;
  neighbourWith(name: string, from: Module): Module | undefined;
  importedChance(path: string, text: string): string[];
}

let variables = 0;

/** A variable, or a property of a known object, which lifted code treats as one. */
export class Variable {
  readonly id: number = ++variables;
  /** Every mention, the declaration's included. */
  readonly mentions: Node[] = [];

  constructor(
    readonly name: string,
    /** The block or function that it lives in; for a property, its object or class. */
    readonly scope: Node,
    readonly kind: "local" | "parameter" | "import" | "global" | "property",
    /** A declarator, function, class, parameter, import specifier or property. */
    public declaration?: Node,
  ) {}
}

const modules = new WeakMap<Node, Module>();

export const moduleOf = (node: Node): Module => modules.get(programOf(node)) as Module;

export const textOf = (node: Node): string => moduleOf(node).text.slice(startOf(node), endOf(node));

const holdsVars = (node: Node): boolean => isFunction(node) || node.type === "Program";
const holdsLets = (node: Node): boolean =>
  holdsVars(node) || isLoop(node) || /^(BlockStatement|SwitchStatement|TSModuleBlock|StaticBlock)$/.test(node.type);

function isVariableName(node: Node): boolean {
  const parent = parentOf(node) as Node;
  if (isMember(parent)) return parent.object === node || parent.computed;
  if ("key" in parent && parent.key === node) return "computed" in parent && !!parent.computed;
  if (parent.type === "TSEnumMember") return parent.id !== node;
  if (parent.type === "ImportSpecifier" || parent.type === "ExportSpecifier") return parent.local === node;
  return !/^(PrivateName|MetaProperty|(Labeled|Break|Continue)Statement)$/.test(parent.type);
}

export class Module {
  readonly nodes: Node[];
  /** All that is assigned to. */
  readonly targets: Node[];
  /** Methods added to arrays and strings. */
  readonly extensions: AssignmentExpression[];
  private readonly scopes = new Map<Node, Map<string, Variable>>();
  private readonly variableByNode = new Map<Node, Variable>();
  private isResolved = false;
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly program: Program,
    private readonly importer: Importer,
  ) {
    link(program);
    modules.set(program, this);
    this.nodes = within(program);
    this.targets = this.nodes.flatMap(assignedBy);
    this.extensions = this.nodes
      .filter((node) => node.type === "AssignmentExpression")
      .filter(({ left }) => /^(Array|String)\.prototype\./.test(text.slice(startOf(left), endOf(left))));
  }

  /** Most files that are parsed never need their names resolved. */
  private resolveNames(): void {
    if (this.isResolved) return;
    this.isResolved = true;
    for (const node of this.nodes) this.declareNamesOf(node);
    // Sloppy code makes a global by assigning to it.

    for (const target of this.targets) {
      if (target.type === "Identifier" && !this.lookUp(target.name, target))
        this.declare(target, this.program, "global");
    }
    for (const node of this.nodes) {
      const variable = node.type === "Identifier" && isVariableName(node) && this.lookUp(node.name, node);
      if (!variable) continue;
      variable.mentions.push(node);
      this.variableByNode.set(node, variable);
    }
  }

  variableAt(identifier: Node): Variable | undefined {
    this.resolveNames();
    return this.variableByNode.get(identifier);
  }

  topLevel(name: string): Variable | undefined {
    this.resolveNames();
    return this.scopes.get(this.program)?.get(name);
  }

  imported(specifier: string, name?: string): Module | undefined {
    return this.importer.imported(specifier, this.path, name);
  }

  importedChance(): string[] {
    return this.importer.importedChance(this.path, this.text);
  }

  /** A global of a classic script that another one defines. */
  sharedGlobal(name: string): Variable | undefined {
    return this.program.sourceType === "script" ? this.importer.neighbourWith(name, this)?.topLevel(name) : undefined;
  }

  linesOf(first: Node, last: Node = first): Lines {
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    const lineAt = (offset: number): number => (this.lineStarts ?? []).findLastIndex((start) => start <= offset) + 1;
    return { line: lineAt(startOf(first)), endLine: lineAt(endOf(last) - 1) };
  }

  wholeLines(first: Node, last: Node): string {
    const rest = /[^\r\n]*/y;
    rest.lastIndex = endOf(last);
    const start = this.text.lastIndexOf("\n", startOf(first)) + 1;
    return this.text.slice(start, endOf(last)) + rest.exec(this.text)?.[0];
  }

  private lookUp(name: string, from: Node): Variable | undefined {
    for (let at = parentOf(from); at; at = parentOf(at)) {
      const variable = this.scopes.get(at)?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  private declare(name: Node, scope: Node, kind: Variable["kind"], declaration?: Node): void {
    if (name.type !== "Identifier") return;
    const names = this.scopes.get(scope) ?? new Map<string, Variable>();
    this.scopes.set(scope, names);
    const earlier = names.get(name.name);
    if (!earlier) names.set(name.name, new Variable(name.name, scope, kind, declaration));
    // Of two functions with one name, the later counts.
    else if (declaration?.type === "FunctionDeclaration") earlier.declaration = declaration;
  }

  private declareNamesOf(node: Node): void {
    const around = (holds: (at: Node) => boolean): Node => ancestorsOf(node).find(holds) ?? this.program;
    if (childrenOf(node).length === 0) return;
    if (node.type === "VariableDeclaration") {
      const scope = around(node.kind === "var" ? holdsVars : holdsLets);
      for (const declarator of node.declarations) {
        for (const name of targetsOf(declarator.id)) this.declare(name, scope, "local", declarator);
      }
    } else if (node.type === "ImportDeclaration") {
      for (const specifier of node.specifiers) this.declare(specifier.local, this.program, "import", specifier);
    } else if (node.type === "CatchClause" && node.param) {
      for (const name of targetsOf(node.param)) this.declare(name, node, "parameter", node.param);
    } else if (isFunction(node) || isClass(node) || node.type === "TSEnumDeclaration") {
      for (const parameter of isFunction(node) ? node.params : []) {
        for (const name of targetsOf(parameter)) this.declare(name, node, "parameter", parameter);
      }
      if (!("id" in node) || !node.id) return;
      const scope = node.type.endsWith("Expression") ? node : around(isFunction(node) ? holdsVars : holdsLets);
      this.declare(node.id, scope, "local", node);
    }
  }
}
