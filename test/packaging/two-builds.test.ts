import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import * as modules from "../../src/index.js";
import { COMMAND } from "../support/cli.js";
import { range } from "../support/scripted-stream.js";

const require = createRequire(import.meta.url);
const commonJs = require("../../dist/cjs/index.js");

test("every entry point is offered in the same forms", () => {
  const { exports } = require("../../package.json");
  for (const name of Object.keys(exports).filter((entry) => entry !== "./package.json")) {
    const expected = JSON.stringify(exports["."]).replaceAll("/index.", `${name.slice(1)}/index.`);
    expect(JSON.stringify(exports[name])).toBe(expected);
  }
});

test("a generator from either build gives the same orders in the other", () => {
  const results = (maker, user) => {
    const options = { random: maker.createRandom(1) };
    const weight = (item: number) => 1 + item;
    return [
      user.shuffle(range(52), options),
      user.permutation(70_000, options).slice(-20),
      user.sample(range(1000), 10, options),
      user.sample(new Set(range(100)), 10, options),
      user.weightedShuffle(range(20), weight, options),
      user.weightedSample(range(20), weight, 5, options),
      user.derange(range(20), options),
      options.random(),
    ];
  };
  expect(commonJs.shuffle).not.toBe(modules.shuffle);
  const expected = results(modules, modules);
  expect([results(modules, commonJs), results(commonJs, modules)]).toEqual([expected, expected]);
});

test.each([
  ["18.20.8", "deck", 2],
  ["20.18.3", "lines", 1],
])("on Node %s, %s says which it needs", (version, command, status) => {
  const script = `Object.defineProperty(process.versions, "node", { value: "${version}" }); require(process.argv[1]);`;
  expect(spawnSync(process.execPath, ["-e", script, COMMAND, command], { encoding: "utf8" })).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(`this is Node ${version}. It needs Node 20.19`),
  });
});
