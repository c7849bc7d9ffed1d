import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/cli.js";

const folder = mkdtempSync(join(tmpdir(), "loading-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SUPPORT = {
  "package.json": "{}",
  "tsconfig.json": '{ "extends": "absent/tsconfig.json", "compilerOptions": { "paths": { "#lib/*": ["./lib/*"] } }, }',
  "lib/dice.ts": "export const sides: number = 6;",
  "lib/cards.json": "[1, 2]",
  "lib/look.css": "a { color: red }",
  "esm/package.json": '{ "type": "module" }',
  "older/tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
};

const DOUBLED = "const doubled = (method: any, _: any) => function (this: any) { return 2 * method.call(this); };";
const OLDER = `const doubled = (_: any, __: any, slot: any) => { const method = slot.value; slot.value = () => 2 * method(); };
  class A { @doubled one() { return 1; } accessor two = 2; } export default [new A().one(), new A().two];`;

const CASES = [
  [
    "paths.ts",
    'import { sides } from "#lib/dice"; import cards from "#lib/cards.json"; export default [sides, cards];',
    [6, [1, 2]],
  ],
  ["esm/paths.js", 'import { sides } from "@/lib/dice"; export default sides;', 6],
  ["paths.cjs", 'module.exports = { default: require("@/lib/dice").sides };', 6],
  ["markup.js", "export default (<p id='a'>text</p>).props.id;", "a"],
  ["esm/markup.js", "export default (<><b {...{}} key='k' /></>).props.children.type;", "b"],
  ["runtime.tsx", "const tag: { type: string } = <p />; export default tag.type;", "p"],
  ["pragma.jsx", "/** @jsx h */ const h = (type) => type; export default <p />;", "p"],
  [
    "esm/assets.js",
    'import "../lib/look.css"; import styles from "./a.module.scss"; import logo from "@/logo.svg"; export default [styles.card, logo];',
    ["card", "@/logo.svg"],
  ],
  ["assets.cjs", 'require("./lib/look.css"); module.exports = { default: 1 };', 1],
  [
    "accessor.ts",
    "class A { accessor n: number = 1; private static accessor m = 2\n accessor none?: string; static two() { return A.m; } } const a = new A(); a.n++; export default [a.n, A.two()];",
    [2, 2],
  ],
  ["accessor.js", "class A { accessor n = 3; } export default new A().n;", 3],
  [
    "method.ts",
    `${DOUBLED} class A { @doubled @doubled one() { return 1; } @doubled static get two() { return 2; } } export default [new A().one(), A.two];`,
    [4, 4],
  ],
  [
    "members.ts",
    `const seen: string[] = [];
    const plus = (n: number) => (_: any, context: any) => { context.addInitializer(() => seen.push(context.name)); return (value = 0) => value + n; };
    const tenfold = ({ get }: any) => ({ get() { return 10 * get.call(this); }, init: (value: number) => value + 1 });
    const bound = (_: any, { name, addInitializer }: any) => addInitializer(function (this: any) { this[name] = this[name].bind(this); });
    class A {
      plain = 0
      @plus(1) a = (1);
      @plus(2) b: number
      @tenfold accessor c = 1;
      @bound all() { return [this.a, this.b, this.c, seen]; }
    }
    const { all } = new A(); export default all();`,
    [2, 2, 20, ["a", "b"]],
  ],
  [
    "classes.ts",
    `const tagged = (base: any, { kind }: any) => class extends base { tag = kind; };
    @tagged export class A {}
    export @tagged class B {}
    const C = @tagged class {};
    export default [A, B, C].map((made: any) => new made().tag);`,
    ["class", "class", "class"],
  ],
  ["older/declared.ts", OLDER, [2, 2]],
  ["undeclared.ts", OLDER, [2, 2]],
];

let loaded: Record<string, unknown>;

// One process of Node's own, since the test runner would compile these files itself.
beforeAll(() => {
  for (const [name, text] of [...Object.entries(SUPPORT), ...CASES]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const script = `
    import { importModule } from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/subjects/loading/import-module.js")))};
    const loaded = {};
    for (const name of ${JSON.stringify(CASES.map(([name]) => name))}) {
      loaded[name] = await importModule("file", name, null).then((module) => module.default, String);
    }
    console.log(JSON.stringify(loaded));`;
  const args = ["--no-warnings", "--input-type=module", "-e", script];
  loaded = JSON.parse(execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" }));
}, 120_000);

test.each(CASES)("%s loads", (name, _, expected) => {
  expect(loaded[name]).toEqual(expected);
});
