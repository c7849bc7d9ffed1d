import { createRequire } from "node:module";
import type { ParserPlugin } from "@babel/parser";
import type { Program } from "@babel/types";
import { InputError } from "../../input-error.js";
import { isMarkup, onlyBlocks, scriptBlocks } from "./script-blocks.js";

const COMMON: ParserPlugin[] = [
  "decorators",
  "decoratorAutoAccessors",
  "exportDefaultFrom",
  "functionBind",
  "deprecatedImportAssert",
];

/** The likeliest first. JSX and TypeScript's `<T>value` exclude each other. */
function dialects(path: string): ParserPlugin[][] {
  if (/\.[cm]?ts$/i.test(path)) return [["typescript"], ["typescript", "jsx"]];
  if (/\.tsx$/i.test(path)) return [["typescript", "jsx"]];
  return [["jsx"], ["typescript"], ["typescript", "jsx"], ["flow", "jsx"]];
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

function parseScript(path: string, script: string): Program {
  const { parse } = createRequire(import.meta.url)("@babel/parser") as typeof import("@babel/parser");
  let firstError: unknown;
  for (const plugins of dialects(path)) {
    try {
      return parse(script, {
        sourceType: "unambiguous",
        plugins: [...plugins, ...COMMON],
        errorRecovery: true,
        attachComment: false,
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
      }).program;
    } catch (error) {
      if (error instanceof RangeError) throw error;
      firstError ??= error;
    }
  }
  const { message, pos } = firstError as SyntaxError & { pos?: number };
  throw new InputError(
    `does not parse: ${message.replace(/\.? \(\d+:\d+\)$/, "")}, on line ${lineAt(script, pos ?? 0)}`,
  );
}

/** In a page, as in a browser, a script that does not parse costs only itself, unless `matters` says otherwise. */
export function parseSource(path: string, text: string, matters: (script: string) => boolean): Program {
  if (!isMarkup(path)) return parseScript(path, text);
  const blocks = scriptBlocks(path, text);
  try {
    return parseScript(path, onlyBlocks(text, blocks));
  } catch {
    const sound = blocks.filter((block) => {
      try {
        return parseScript(path, onlyBlocks(text, [block]));
      } catch (error) {
        if (matters(text.slice(...block))) throw error;
        return false;
      }
    });
    return parseScript(path, onlyBlocks(text, sound));
  }
}
