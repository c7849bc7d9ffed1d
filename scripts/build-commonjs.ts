// A CommonJS copy of each entry point in package.json's exports, for loaders that cannot require an ES module, such as
// Jest's. Node and bundlers take the ES modules even for `require`, through "module-sync" and "module".
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { licencesOf } from "./licences.js";

/**
 * Jest runs code in a vm context, where each mention of a global calls into Node and costs as much as a whole small
 * shuffle. Looking these up once makes an audit there many times faster. Clocks and crypto are left to be replaced.
 */
const GLOBALS =
  `Array ArrayBuffer BigInt Boolean DataView Float32Array Float64Array Infinity Int8Array Int16Array Int32Array
  JSON Map Math NaN Number Object Reflect Set String Symbol Uint8Array Uint16Array Uint32Array WeakMap`.split(/\s+/);

/** Under dist/cjs, TypeScript takes the same declarations as CommonJS. */
function copyTypes(file: string): void {
  const copy = join("dist/cjs", file);
  if (existsSync(copy)) return;
  cpSync(join("dist", file), copy);
  for (const [, path] of readFileSync(copy, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)) {
    copyTypes(join(dirname(file), `${path}.d.ts`));
  }
}

export function buildCommonJs(): void {
  const exports: Record<string, string | { default: string }> = JSON.parse(
    readFileSync("package.json", "utf8"),
  ).exports;
  const entries = Object.values(exports).flatMap((entry) => (typeof entry === "object" ? entry.default : []));
  // Dependencies are bundled too, as some come only as ES modules.
  const { metafile } = buildSync({
    entryPoints: entries,
    outbase: "dist",
    outdir: "dist/cjs",
    bundle: true,
    platform: "node",
    metafile: true,
    banner: { js: `"use strict";\nconst { ${GLOBALS.join(", ")} } = globalThis;` },
    logOverride: { "empty-import-meta": "error" },
  });
  writeFileSync("dist/cjs/LICENSES.txt", `${licencesOf(Object.keys(metafile.inputs))}\n`);
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
  for (const entry of entries) copyTypes(entry.replace(/^\.\/dist\/(.*)\.js$/, "$1.d.ts"));
}
