// @module-tag slow
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { shuffle, standardDeck } from "../../src/index.js";
import { ROOT } from "../support/cli.js";
import { startPlayground } from "../support/playground.js";
import { copyProject, install, run, scratchFolder, succeed } from "./scratch.js";

const [source, project] = [scratchFolder(), scratchFolder()];
const installed = join(project, "node_modules/fairshuffle");
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((entry) => entry !== "./package.json")
  .map((entry) => `fairshuffle${entry.slice(1)}`);
const tool = (name: string) => join(ROOT, "node_modules/.bin", name);
const bin = join(project, "node_modules/.bin/fairshuffle");

beforeAll(() => {
  copyProject(source);
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  succeed(source, "npm", ["pack"]);
  install(project, join(source, `fairshuffle-${manifest.version}.tgz`));
  cpSync(join(ROOT, "examples/naive-swap.ts"), join(project, "my-shuffle.ts"));
}, 600_000);

describe("the packed package", () => {
  test("holds the build, the README and the licence, and nothing else", () => {
    expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
  });

  test("has the right types however TypeScript resolves it", () => {
    const { status, stdout } = run(source, tool("attw"), [
      `fairshuffle-${manifest.version}.tgz`,
      "--no-definitely-typed",
    ]);
    expect(stdout).toContain("No problems found");
    for (const entry of entries) expect(stdout).toContain(`"${entry}"`);
    expect(status).toBe(0);
  });

  test("satisfies publint", async () => {
    const { messages, pkg } = await publint({ pkgDir: installed, pack: false, level: "warning", strict: true });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });
});

describe("the installed library", () => {
  test("compiles against its types and runs, at every entry point", () => {
    const consumer = readFileSync(join(ROOT, "test/packaging/consumer.mts"), "utf8");
    const imports = entries.map((entry, i) => `export * as entry${i} from "${entry}";\n`).join("");
    for (const name of ["entries.mts", "entries.cts"]) writeFileSync(join(project, name), imports);
    writeFileSync(join(project, "consumer.mts"), consumer);
    const compilerOptions = {
      strict: true,
      module: "node16",
      target: "es2022",
      skipLibCheck: false,
      types: ["node"],
      typeRoots: [join(ROOT, "node_modules/@types")],
    };
    writeFileSync(
      join(project, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: ["consumer.mts", "entries.mts", "entries.cts"] }),
    );
    succeed(project, tool("tsc"), []);

    const cards = shuffle(standardDeck(), { seed: 42 });
    expect(JSON.parse(succeed(project, process.execPath, ["consumer.mjs"]))).toEqual({
      cards,
      lines: cards,
      rank: "4",
      verdict: "biased",
      diagnosis: "sattolo",
    });
  });

  test("is one copy in Node, whether imported or required", () => {
    const script = `Promise.all(${JSON.stringify(entries)}.map(async (name) => {
      const pairs = Object.entries(await import(name));
      return pairs.length > 0 && pairs.every(([key, value]) => require(name)[key] === value);
    })).then((same) => console.log(same.join()))`;
    expect(succeed(project, process.execPath, ["--eval", script]).trim()).toBe(entries.map(() => true).join());
  });

  test("works under Jest with its default settings", async () => {
    const names = await Promise.all(
      entries.map(async (entry) =>
        Object.keys(await import(join(ROOT, entry.replace("fairshuffle", "src"), "index.ts"))),
      ),
    );
    writeFileSync(join(project, "exports.json"), JSON.stringify(entries.map((entry, i) => [entry, names[i].sort()])));
    cpSync(join(ROOT, "test/packaging/in-jest.cjs"), join(project, "user.test.js"));
    const { status, stderr } = run(project, tool("jest"), []);
    expect(stderr).toMatch(new RegExp(`Tests: +${entries.length + 4} passed`));
    expect(status).toBe(0);
  });
});

describe("the installed command", () => {
  test("runs through npx", () => {
    const expected = shuffle(standardDeck(), { seed: 42 }).join(" ");
    expect(succeed(project, "npx", ["--no", "fairshuffle", "deck", "--seed", "42"])).toBe(`${expected}\n`);
  });

  test("imports only what the package depends on, in every module", () => {
    const modules = readdirSync(join(installed, "dist"), { recursive: true })
      .filter((file) => file.endsWith(".js") && !file.startsWith("cjs"))
      .map((file) => readFileSync(join(installed, "dist", file), "utf8"));
    const imports = /^(?:import|export) [^"\n]*from "([^".][^"]*)";$|\bimport\("([^".][^"]*)"\)/gm;
    const packages = modules
      .flatMap((code) => [...code.matchAll(imports)].map((match) => match[1] ?? match[2]))
      .filter((name) => !name.startsWith("node:"))
      .map((name) => name.match(/^(@[^/]+\/)?[^/]+/)[0]);
    expect(packages).toContain("commander");
    expect(packages.filter((name) => !(name in manifest.dependencies))).toEqual([]);
  });

  test("audits a user's TypeScript file", () => {
    const { status, stdout } = run(project, bin, ["audit", "./my-shuffle.ts", "--size", "6", "--seed", "1", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "biased", diagnosis: { id: "naive-swap" } });
    expect(status).toBe(1);
  });

  test("audits a log, and writes its page", () => {
    const log = succeed(project, bin, ["deck", "5", "--algorithm", "sattolo", "--count", "500", "--seed", "1"]);
    writeFileSync(join(project, "log.csv"), log.replaceAll(" ", ","));
    expect(run(project, bin, ["audit", "log.csv", "--html", "report.html"]).status).toBe(1);
    expect(readFileSync(join(project, "report.html"), "utf8")).toContain("<svg");
  });

  test("shuffles lines", () => {
    expect(succeed(project, bin, ["lines", "--seed", "1"], { input: "a\nb\nc\nd\n" })).toBe(
      shuffle(["a\n", "b\n", "c\n", "d\n"], { seed: 1 }).join(""),
    );
  });

  test("serves the playground", async () => {
    const { url, stop } = await startPlayground(["--port", "0"], bin);
    try {
      expect(await (await fetch(url)).text()).toContain("<title>fairshuffle playground</title>");
    } finally {
      await stop();
    }
  });
});
