import { readFileSync } from "node:fs";
import { parseSource } from "./read/parse.js";
import { ImportResolver } from "./read/resolve-import.js";
import { CHANCE, hasTraces } from "./read/traces.js";
import { Module } from "./syntax/module.js";

/** Syntax trees are large, and helpers are few. */
const MOST_MODULES_KEPT = 40;
const RE_EXPORT = /\bexport\s*(?:\*|\{[^}]*\})\s*from\s*["']([^"']+)["']/g;

export const isSourceFile = (path: string): boolean =>
  /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|html?)$/i.test(path) && !/\.d\.[cm]?ts$/i.test(path);

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The files that one scan or audit reaches through imports. */
export class SourceFiles {
  private readonly resolver = new ImportResolver();
  private readonly modules = new Map<string, Module | undefined>();
  private readonly chance = new Map<string, boolean>();

  parse(path: string, text: string): Module {
    return new Module(path, text, parseSource(path, text, hasTraces), this);
  }

  /** Call between files, never during one: a module has to keep its identity while it is analysed. */
  trim(): void {
    if (this.modules.size > MOST_MODULES_KEPT) this.modules.clear();
  }

  imported(specifier: string, from: string): Module | undefined {
    const path = this.resolver.resolve(specifier, from);
    if (path === undefined) return undefined;
    if (!this.modules.has(path)) {
      this.modules.set(path, undefined);
      try {
        this.modules.set(path, this.parse(path, readOrEmpty(path)));
      } catch {
        // What it exports stays unknown, and a shuffle that needs it says so.
      }
    }
    return this.modules.get(path);
  }

  /** Whether an imported file, or one that it re-exports, has a trace of randomness. Parses nothing. */
  offersChance(specifier: string, from: string): boolean {
    const path = this.resolver.resolve(specifier, from);
    if (path === undefined) return false;
    if (!this.chance.has(path)) {
      this.chance.set(path, false);
      const text = readOrEmpty(path);
      const passedOn = [...text.matchAll(RE_EXPORT)];
      this.chance.set(path, CHANCE.test(text) || passedOn.some(([, next]) => this.offersChance(next, path)));
    }
    return this.chance.get(path) === true;
  }
}
