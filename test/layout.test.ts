import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

/** From the top down. A file may import from its own folder and from any layer below its own. */
const LAYERS = [
  ["cli"],
  ["report"],
  ["scan"],
  ["subjects"],
  ["source"],
  ["audit"],
  ["audit/live", "audit/recorded"],
  ["audit/live/calling", "audit/live/stand-ins"],
  ["audit/findings"],
  ["audit/diagnosis"],
  ["audit/exact", "audit/checks"],
  ["audit/tally"],
  ["audit/model"],
  ["logs"],
  ["draw"],
  ["lines", "algorithms"],
  ["."],
  ["stats", "permutations", "files"],
  ["shuffle"],
  ["random"],
  ["text"],
  ["input-error.ts"],
];

const FILES = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.c?ts$/.test(file));

/** The innermost listed folder that holds the file. */
function placeOf(file: string) {
  let place = file;
  while (!LAYERS.flat().includes(place)) place = posix.dirname(place);
  return place;
}

const depthOf = (place: string) => LAYERS.findIndex((layer) => layer.includes(place));

function importsOf(file: string) {
  const paths = readFileSync(join(ROOT, "src", file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g);
  return Array.from(paths, ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`);
}

test("every folder has a place in the layers", () => {
  expect(FILES.filter((file) => placeOf(file) === "." && file.includes("/"))).toEqual([]);
});

test("imports point down the layers", () => {
  const wrong = FILES.flatMap((file) =>
    importsOf(file)
      .filter((target) => placeOf(target) !== placeOf(file) && depthOf(placeOf(target)) <= depthOf(placeOf(file)))
      .map((target) => `${file} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("only entry points lie loose in audit/", () => {
  const entryPoint = /^audit\/(index|audit|audit-log|assert-fair|exact-distribution|explain-algorithm)\.ts$/;
  expect(FILES.filter((file) => posix.dirname(file) === "audit" && !entryPoint.test(file))).toEqual([]);
});
