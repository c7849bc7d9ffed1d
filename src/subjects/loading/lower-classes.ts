// Rewrites `accessor` and standard decorators into what jiti's compiler can read.
import type { Class, Decorator, Node } from "@babel/types";
import { parseSource } from "../../source/read/parse.js";
import { endOf, isClass, link, parentOf, startOf, within } from "../../source/syntax/tree.js";
import type { Kind } from "./decorate.js";
import { DECORATE_SOURCE } from "./stubs.js";

const MAY_NEED_LOWERING = /\baccessor\s+[#\w$]|(^|[\s;{}=(])@[\w$(]/m;

type Edit = [start: number, end: number, text: string];
type Member = Extract<Class["body"]["body"][number], { key: unknown }>;

const decoratorsOf = (node: Node): Decorator[] => ("decorators" in node && node.decorators) || [];

function kindOf(member: Member): Kind {
  if (member.type === "ClassAccessorProperty") return "accessor";
  if (!("kind" in member)) return "field";
  return member.kind === "get" ? "getter" : member.kind === "set" ? "setter" : "method";
}

class Lowering {
  readonly edits: Edit[] = [];
  /** The variables that hold each class's Decoration. */
  readonly variables: string[] = [];

  constructor(
    private readonly source: string,
    private readonly isStandard: boolean,
  ) {}

  lower(node: Class): void {
    const members = node.body.body.filter((member): member is Member => "key" in member);
    const decorated = this.isStandard ? members.filter((member) => decoratorsOf(member).length > 0) : [];
    const hasDecorators = decorated.length > 0 || (this.isStandard && decoratorsOf(node).length > 0);
    const variable = `__decoration${startOf(node)}`;
    if (hasDecorators) this.decorate(node, decorated, variable);
    for (const member of members) {
      if (member.type === "ClassAccessorProperty") this.spellOut(member);
      if ("value" in member && decorated.includes(member)) this.convert(member, variable, decorated.indexOf(member));
    }
  }

  private textOf(node: Node): string {
    return this.source.slice(startOf(node), endOf(node));
  }

  private insert(at: number, text: string): void {
    this.edits.push([at, at, text]);
  }

  /** Takes the decorators out, and returns them as an array. */
  private cut(node: Node): string {
    for (const decorator of decoratorsOf(node))
      this.edits.push([startOf(decorator), endOf(decorator), isClass(node) ? "" : ";"]);
    return `[${decoratorsOf(node).map((decorator) => this.textOf(decorator).slice(1))}]`;
  }

  private decorate(node: Class, members: Member[], variable: string): void {
    const described = members.map((member) => {
      const { key } = member;
      if (key.type === "PrivateName" && "kind" in member)
        throw new SyntaxError("A private method cannot be decorated here.");
      const isWord =
        key.type === "PrivateName" || (key.type === "Identifier" && !("computed" in member && member.computed));
      // A private accessor cannot be replaced from outside, so only its first value is converted.
      const kind = key.type === "PrivateName" ? "field" : kindOf(member);
      return `["${kind}", ${isWord ? JSON.stringify(this.textOf(key)) : this.textOf(key)}, ${!!member.static}, ${this.cut(member)}]`;
    });
    this.variables.push(variable);
    this.insert(
      startOf(node.body) + 1,
      `static { ${variable} = require("${DECORATE_SOURCE}")(this, [${described}]); } #${variable} = ${variable}.start(this);`,
    );
    this.insert(endOf(node) - 1, `; static { ${variable}.finish(${this.cut(node)}); }`);
    if (decoratorsOf(node).length === 0) return;
    if (node.type === "ClassDeclaration" && node.id) this.insert(endOf(node), ` ${node.id.name} = ${variable}.result;`);
    else {
      const keyword = this.source.lastIndexOf("class", startOf(node.id ?? node.superClass ?? node.body));
      this.insert(keyword, "(");
      this.insert(
        endOf(node),
        `, ${variable}.result)${parentOf(node)?.type === "ExportDefaultDeclaration" ? ";" : ""}`,
      );
    }
  }

  /** `accessor name` becomes a getter, a setter and a private field. */
  private spellOut(member: Member): void {
    const start = this.source.lastIndexOf("accessor", startOf(member.key) - 1);
    const [name, field, prefix] = [this.textOf(member.key), `#__accessor${start}`, member.static ? "static " : ""];
    const methods = `get ${name}() { return this.${field}; } ${prefix}set ${name}(value) { this.${field} = value; }`;
    this.edits.push([start, endOf(member.key), `${methods} ${prefix}${field}`]);
  }

  private convert(member: Member & { value?: Node | null }, variable: string, index: number): void {
    const call = `${variable}.initial(${index}, this, `;
    const end = endOf(member) - Number(this.source[endOf(member) - 1] === ";");
    const { value } = member;
    if (value) this.insert((value.extra?.parenStart as number | undefined) ?? startOf(value), call);
    const settle = `${member.static ? "static " : ""}#${variable}_${index} = ${variable}.settle(${index}, this);`;
    this.insert(end, `${value ? "" : ` = ${call}undefined`}); ${settle}`);
  }
}

/** Unless `isStandard`, decorators are left for the compiler, which applies them as TypeScript's older kind. */
export function lowerClasses(path: string, source: string, isStandard: boolean): string {
  if (!MAY_NEED_LOWERING.test(source)) return source;
  const program = parseSource(path, source, () => true);
  link(program);
  const nodes = within(program);
  // Only the older kind can stand before a parameter.
  const isOlder = nodes.some((node) => node.type === "Decorator" && !parentOf(node)?.type.startsWith("Class"));
  const lowering = new Lowering(source, isStandard && !isOlder);
  for (const node of nodes) if (isClass(node)) lowering.lower(node);
  let [text, done] = ["", 0];
  for (const [start, end, replacement] of lowering.edits.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    text += source.slice(done, start) + replacement;
    done = end;
  }
  return text + source.slice(done) + lowering.variables.map((variable) => `\nvar ${variable};`).join("");
}
