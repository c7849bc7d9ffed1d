// Whether a file exports its shuffle, told from the source, so that a file which does not is never run.
import type { Module } from "../source/syntax/module.js";
import { textOf } from "../source/syntax/module.js";
import { endOf, isClass, isFunction, type Node, nameOf, startOf, within } from "../source/syntax/tree.js";
import type { Suspect } from "../source/types.js";
import { isPlausibleName } from "./function/choose-export.js";

interface Entry {
  /** With a member's name after a dot. */
  name: string;
  /** Null where only running the file would tell what it is. */
  value: Node | null;
}

const UNKNOWN: Entry = { name: "*", value: null };

/** What a name or a wrapped expression stands for. */
function meaningOf(module: Module, node: Node | null | undefined, depth: number = 0): Node | null {
  if (!node || depth > 5) return null;
  if (node.type === "VariableDeclarator") return meaningOf(module, node.init, depth + 1);
  if (node.type === "Identifier") return meaningOf(module, module.variableAt(node)?.declaration, depth + 1);
  if (node.type === "NewExpression") return meaningOf(module, node.callee, depth + 1) ?? node;
  if (/^(TS|Parenthesized)/.test(node.type) && "expression" in node)
    return meaningOf(module, node.expression as Node, depth + 1);
  return node.type.startsWith("Import") ? null : node;
}

function entriesOf(module: Module, name: string, node: Node | null | undefined): Entry[] {
  const value = meaningOf(module, node);
  const members =
    value?.type === "ObjectExpression" ? value.properties : value && isClass(value) ? value.body.body : [];
  const prefix = name === "default" ? "" : `${name}.`;
  return [
    { name, value },
    ...members.flatMap((member): Entry[] => {
      if (member.type === "SpreadElement") return [UNKNOWN];
      const key = nameOf(member);
      const inner = "value" in member ? meaningOf(module, member.value as Node) : member;
      if (key === undefined || member.type.startsWith("ClassPrivate")) return [];
      return prefix ? [{ name: prefix + key, value: inner }] : entriesOf(module, key, inner);
    }),
  ];
}

function exportedBy(module: Module, node: Node): Entry[] {
  if ("exportKind" in node && node.exportKind === "type") return [];
  if (node.type === "ExportAllDeclaration") return [UNKNOWN];
  if (node.type === "ExportDefaultDeclaration") return entriesOf(module, "default", node.declaration);
  if (node.type === "TSExportAssignment") return entriesOf(module, "default", node.expression);
  if (node.type === "ExportNamedDeclaration") {
    const { declaration, specifiers, source } = node;
    const declared =
      declaration?.type === "VariableDeclaration" ? declaration.declarations : declaration ? [declaration] : [];
    return [
      ...declared.flatMap((one) =>
        "id" in one && one.id?.type === "Identifier" ? entriesOf(module, one.id.name, one) : [],
      ),
      ...specifiers
        .filter((one) => !("exportKind" in one && one.exportKind === "type"))
        .flatMap((one) =>
          entriesOf(
            module,
            one.exported.type === "Identifier" ? one.exported.name : one.exported.value,
            source || !("local" in one) ? null : one.local,
          ),
        ),
    ];
  }
  if (node.type !== "AssignmentExpression") return [];
  const [isExport, name] = /^(?:module\.)?exports(?:\.(\w+))?$/.exec(textOf(node.left)) ?? [];
  return isExport ? entriesOf(module, name ?? "default", node.right) : [];
}

/** Whether code holds a suspect, uses something of this file that does, or names a shuffle from elsewhere. */
function reaches(module: Module, start: Node, suspects: Suspect[]): boolean {
  const reached = new Set([start]);
  for (const node of reached) {
    const { line, endLine } = module.linesOf(node);
    if (suspects.some((suspect) => line <= suspect.line && suspect.endLine <= endLine)) return true;
    for (const inner of within(node)) {
      const variable = module.variableAt(inner);
      if (variable?.declaration && variable.scope === module.program) reached.add(variable.declaration);
    }
  }
  return /shuffl/i.test(textOf(start));
}

/** Whether loading the file could find the shuffle among its exports: the one named, or else one that takes a deck. */
export function mayExportShuffle(
  module: Module,
  wanted: string | null,
  suspects: Suspect[],
  wantsDraw: boolean,
): boolean {
  const entries = module.nodes.flatMap((node) => exportedBy(module, node));
  // As in a bundle, which hands `exports` to a function.
  if (entries.length === 0) return module.nodes.some((node) => node.type === "Identifier" && node.name === "exports");
  // A value that this file makes by a call may be any function or object.
  const isOpaque = ({ value }: Entry): boolean =>
    value === null ||
    /^(Member|Conditional|Logical|Assignment)Expression$/.test(value.type) ||
    (value.type === "CallExpression" &&
      (isFunction(value.callee) || isFunction(meaningOf(module, value.callee) ?? value)));
  if (wanted !== null) {
    const root = wanted.split(".")[0];
    const answersTo = ({ name, value }: Entry): boolean =>
      name.split(".")[0] === root ||
      (!!value && "id" in value && value.id?.type === "Identifier" && value.id.name === root);
    return entries.some((entry) => answersTo(entry) || (["*", "default"].includes(entry.name) && isOpaque(entry)));
  }
  const isNamed = ({ name, value }: Entry): boolean =>
    isPlausibleName(name, wantsDraw) ||
    (name === "default" &&
      !!value &&
      "id" in value &&
      !!value.id &&
      value.id.type === "Identifier" &&
      isPlausibleName(value.id.name, wantsDraw));
  if (entries.some((entry) => isNamed(entry) || (["*", "default"].includes(entry.name) && isOpaque(entry))))
    return true;
  const functions = entries.filter(({ value }) => value && isFunction(value));
  return functions.some(({ name, value }) => {
    if (!value || !isFunction(value) || value.params.length === 0) return false;
    if (within(value).some(({ type }) => type.startsWith("JSX"))) return false;
    if (name === "default" && value.params.length === 1) return true;
    return (name === "default" || functions.length === 1) && reaches(module, value, suspects);
  });
}

/** Whether an export's first parameter is declared as an array of strings or of a named type, such as `Card[]`. */
export function hasTruthyItems(module: Module, exportName: string): boolean {
  const entries = module.nodes.flatMap((node) => exportedBy(module, node));
  const value = entries.find((entry) => entry.name === exportName && entry.value && isFunction(entry.value))?.value;
  const [first] = value && isFunction(value) ? value.params : [];
  const declared = first ? module.text.slice(startOf(first), endOf(first)) : "";
  const [, plain, wrapped] = /:\s*(?:readonly\s+)?(?:(\w+)\[\]|(?:Readonly)?Array<(\w+)>)/.exec(declared) ?? [];
  const type = plain ?? wrapped ?? "";
  if (type === "string") return true;
  // Neither a type parameter nor another name for a number rules 0 out.
  const mayBeFalsy = new RegExp(
    `[<,]\\s*(const )?${type}\\s*(,[^()]*|=[^()]*)?>\\s*[({]|\\b(enum ${type}\\b|type ${type}\\s*=\\s*(number|\\d))`,
  );
  return /^[A-Z]/.test(type) && !mayBeFalsy.test(module.text.replace(/Array<\w+>/g, ""));
}
