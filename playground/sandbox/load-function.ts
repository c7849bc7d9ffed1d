import { transform } from "sucrase";
import type { Shuffler } from "../../src/audit/model/options.js";
import * as fairshuffle from "../../src/index.js";
import { callablesOf, type Export, isPlausibleName } from "../../src/subjects/function/choose-export.js";
import { CodeError } from "./code-error.js";
import { refusal } from "./surroundings.js";

type Bindings = Record<string, unknown>;
type Program = (module: { exports: unknown }, exports: unknown, require: (name: string) => unknown) => Bindings;

const DECLARED_NAME = /\b(?:function\s*\*|function|class|const|let|var)\s+([\p{ID_Start}$_][\p{ID_Continue}$]*)/gu;
const STARTS_WITH_DECLARATION =
  /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:(?:async\s+)?function|class)\s+[^\s(<{]/;
const LAST_SEMICOLON = /;(?:\s|\/\/.*$)*(?![\s\S])/m;

const LOOSE_CODE_ADVICE =
  "Put the shuffle inside function shuffle(deck) { ... }, and remove lines that only try it out.";

function compiles(body: string): boolean {
  try {
    new Function(body);
    return true;
  } catch {
    return false;
  }
}

/** Plain JavaScript is left exactly as it is. TypeScript and modules are rewritten, line for line. */
function toScript(code: string): string {
  if (compiles(code)) return code;
  // Only a module is made strict: plain scripts often assign to names that they never declared.
  const isModule = /(^|[;}/])[ \t]*(import|export)\b/m.test(code);
  return transform(code, {
    transforms: isModule ? ["typescript", "imports"] : ["typescript"],
    disableESTransforms: true,
  }).code;
}

/** Code that is one function with no name becomes the export. */
function namelessFunction(code: string): string | null {
  if (STARTS_WITH_DECLARATION.test(code)) return null;
  try {
    const script = toScript(`module.exports = (${code.replace(LAST_SEMICOLON, "")}\n)`);
    return compiles(script) ? script : null;
  } catch {
    return null;
  }
}

function compile(code: string): Program {
  try {
    const script = namelessFunction(code) ?? toScript(code);
    // Comments and inner scopes give false names too, which `typeof` then weeds out.
    const fields = [...new Set(Array.from(script.matchAll(DECLARED_NAME), (match) => match[1]))]
      .filter((name) => compiles(`"use strict"; let ${name};`))
      .map((name) => `${name}: typeof ${name} !== "undefined" && ${name} !== globalThis.${name} && ${name}`);
    return new Function("module", "exports", "require", `${script}\n;return { ${fields.join(", ")} };`) as Program;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    const where = loc ? ` on line ${loc.line}` : "";
    throw new CodeError(`Syntax error${where}: ${message.replace(/ \(\d+:\d+\)$/, "")}`, loc?.line);
  }
}

function importPackage(name: string): unknown {
  if (name === "fairshuffle") return fairshuffle;
  throw refusal(`import "${name}"`);
}

const isClass = (value: object): boolean => /^class\b/.test(Function.prototype.toString.call(value));

function functionsIn(bindings: unknown): Export[] {
  return Object.entries(bindings ?? {}).flatMap(([name, value]) =>
    typeof value === "function" && !isClass(value) ? [{ name, owner: undefined, value: value as Shuffler }] : [],
  );
}

/** `Array.prototype.shuffle = function () {...}`, as many an old snippet has it. */
function arrayMethods(): Export[] {
  return functionsIn(Array.prototype).map(({ name, value }) => ({
    name,
    owner: undefined,
    value: (deck: unknown[], ...rest: unknown[]) => Reflect.apply(value, deck, rest),
  }));
}

/** Auditing a helper by mistake would be a false accusation, so a doubtful choice is left to the user. */
function choose(candidates: Export[], wantsDraw: boolean): Export {
  for (const pattern of [
    /^default$/,
    ...(wantsDraw ? [/sample|pick|draw|choose/i] : [/^shuffle$/, /shuffl(?!er)/i]),
    /./,
  ]) {
    const matches = candidates.filter(({ name }) => pattern.test(name));
    if (matches.length === 1) return matches[0];
  }
  if (candidates.length === 0)
    throw new CodeError("There is no function here. Write one such as: function shuffle(deck) { ... }");
  const names = candidates.map(({ name }) => name).join(", ");
  throw new CodeError(
    `There are several functions: ${names}. Say which to audit by adding a line such as: export default ${candidates.at(-1)?.name};`,
  );
}

/** The functions; or, if none of them is named like a shuffle, the methods that are. */
function candidatesIn(bindings: unknown, wantsDraw: boolean): Export[] {
  const isNamed = ({ name }: Export): boolean => isPlausibleName(name, wantsDraw);
  const [functions, all] = [functionsIn(bindings), callablesOf(bindings ?? {})];
  if (functions.some((entry) => isNamed(entry) || (entry.name === "default" && !all.some(isNamed)))) return functions;
  return [all.filter(isNamed), functions].find((found) => found.length > 0) ?? all;
}

function run(program: Program, wantsDraw: boolean): Export[] {
  const module: { exports: unknown } = { exports: {} };
  let declared: Bindings;
  try {
    declared = program(module, module.exports, importPackage);
  } catch (error) {
    throw error instanceof CodeError
      ? error
      : new CodeError(`The code threw before any shuffle was asked for: ${String(error)}\n${LOOSE_CODE_ADVICE}`);
  }
  const exported = typeof module.exports === "function" ? { default: module.exports } : module.exports;
  return (
    [arrayMethods(), candidatesIn(exported, wantsDraw), candidatesIn(declared, wantsDraw)].find(
      (found) => found.length > 0,
    ) ?? []
  );
}

/** Runs pasted code and finds the shuffle in it, or with `wantsDraw` the function that draws some of the items. */
export function loadFunction(code: string, wantsDraw: boolean): Export {
  const chosen = choose(run(compile(code), wantsDraw), wantsDraw);
  if (chosen.name !== "default") return chosen;
  return { ...chosen, name: ["", "default"].includes(chosen.value.name) ? "your function" : chosen.value.name };
}
