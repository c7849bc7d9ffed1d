// A loader for code that was written for a bundler or a compiler, and not for Node.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import type { CallExpression, ImportDeclaration, Node } from "@babel/types";
import { createJiti, type Jiti, type TransformOptions, type TransformResult } from "jiti";
import { ImportResolver } from "../../source/read/resolve-import.js";
import { lowerClasses } from "./lower-classes.js";
import { isAsset, JSX_SOURCE, STUBS } from "./stubs.js";

const JSX_PRAGMA = /[/*]\s*@jsx(Frag|Runtime classic)?\s/;
/** Without reflect-metadata, jiti 2.7 puts in a decorator that returns its target, which then replaces the method. */
const METADATA_FALLBACK = /(Reflect\.metadata\?\.\("design:.*?\) \|\| )\(\(t\) => t\)/gs;

/** Whether a tsconfig.json at or above the folder asks for TypeScript's older decorators. */
function wantsOlderDecorators(folder: string): boolean {
  const configs = ["tsconfig.json", "tsconfig.base.json", "tsconfig.app.json"].map((name) => join(folder, name));
  const asks = (path: string): boolean =>
    existsSync(path) && /^(?!\s*\/\/).*"experimentalDecorators"\s*:\s*true/m.test(readFileSync(path, "utf8"));
  return configs.some(asks) || (dirname(folder) !== folder && wantsOlderDecorators(dirname(folder)));
}

/** A Babel plugin that turns an alias, such as "@/lib/dice", into the path that it stands for. */
function aliasPlugin(resolver: ImportResolver, from: string): object {
  const rewrite = (source: Node | null | undefined): void => {
    if (source?.type !== "StringLiteral") return;
    const { value } = source;
    if (value.startsWith(".") || isBuiltin(value) || isAsset(value)) return;
    const json = value.endsWith(".json") ? resolver.pathsFor(value, from).find(existsSync) : undefined;
    source.value = json ?? resolver.resolve(value, from) ?? value;
  };
  const visitor = {
    "ImportDeclaration|ExportNamedDeclaration|ExportAllDeclaration": ({ node }: { node: ImportDeclaration }) =>
      rewrite(node.source),
    CallExpression({ node: { callee, arguments: args } }: { node: CallExpression }): void {
      if (callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require")) rewrite(args[0]);
    },
  };
  // Ahead of the compiler's own plugins, which turn imports into calls.
  return { visitor: { Program: (program: { traverse(visitor: object): void }) => program.traverse(visitor) } };
}

/** `hasStandardDecorators` is false to take every decorator for one of TypeScript's older kind. */
export function createLoader(cacheFolder: string | null, hasStandardDecorators: boolean): Jiti {
  const id = join(process.cwd(), "index.js");
  const compile = createJiti(id, { fsCache: false }).options.transform as (
    options: TransformOptions,
  ) => TransformResult;
  const resolver = new ImportResolver();
  const transform = (options: TransformOptions): TransformResult => {
    const { source, filename = id, ts } = options;
    const isStandard = !ts || (hasStandardDecorators && !wantsOlderDecorators(dirname(filename)));
    let lowered = source;
    try {
      lowered = lowerClasses(filename, source, isStandard);
    } catch {
      // The compiler will say what is wrong, and where.
    }
    const compiled = compile({
      ...options,
      source: lowered,
      jsx: JSX_PRAGMA.test(source) || { runtime: "automatic", importSource: JSX_SOURCE },
      babel: { ...options.babel, plugins: [aliasPlugin(resolver, filename)] },
    });
    return { ...compiled, code: compiled.code.replace(METADATA_FALLBACK, "$1(() => {})") };
  };
  return createJiti(id, {
    fsCache: (hasStandardDecorators && cacheFolder) || false,
    interopDefault: false,
    extensions: [".js", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts", ".jsx"],
    jsx: true,
    virtualModules: STUBS,
    transform,
  });
}
