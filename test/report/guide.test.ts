import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findAlgorithm, requireAlgorithm } from "../../src/algorithms/catalogue.js";
import { explainAlgorithm } from "../../src/audit/explain-algorithm.js";
import { exactTable } from "../../src/report/exact-table.js";
import { fairshuffle, ROOT } from "../support/cli.js";

const guide = readFileSync(join(ROOT, "docs/why-shuffles-go-wrong.md"), "utf8");
const commands = [...guide.matchAll(/```sh\n(.*?)\n```/gs)].flatMap((block) =>
  block[1].replaceAll("fairshuffle ", "").split("\n"),
);

const rowsOf = (pattern: RegExp) =>
  guide.match(pattern).map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
const exactRows = (id: string, size: number) => exactTable(explainAlgorithm(requireAlgorithm(id), size).exact).rows;

test("the guide shows every picture but the README's, and no other", () => {
  const shown = [...guide.matchAll(/src="pictures\/([^"]+)"/g)].map((match) => match[1]);
  expect([...shown, "naive-swap.svg"].sort()).toEqual(readdirSync(join(ROOT, "docs/pictures")).sort());
});

test("the guide's tables are the exact ones", () => {
  const [orders, naive, fair] = rowsOf(/^\| (Order|Naive swap|Fisher-Yates) .*$/gm).map((row) => row.slice(1));
  expect(exactRows("naive-swap", 3).map(([order, chance]) => [order, chance])).toEqual(
    orders.map((order, i) => [order, naive[i]]),
  );
  expect(exactRows("fisher-yates", 3).map(([, chance]) => chance)).toEqual(fair);
  const four = rowsOf(/^\| \d+ .*$/gm).flatMap(([runs, list]) =>
    list.split(", ").map((order) => [order, `${runs}/256`]),
  );
  expect(four.sort()).toEqual(exactRows("naive-swap", 4).map(([order, chance]) => [order, chance]));
});

// A fiftieth of the million shuffles is plenty for these faults.
test.each(commands)("the guide's `%s` runs, and finds what the guide says", { tags: "slow" }, (command) => {
  const args = command.replace("1000000", "20000").split(" ");
  const { status, stdout, stderr } = fairshuffle(args);
  const audits = args[0] === "audit" || args[0] === "compare";
  expect([status, stderr]).toEqual([audits ? 1 : 0, ""]);
  for (const { id, fair } of audits ? args.flatMap((arg) => findAlgorithm(arg) ?? []) : []) {
    expect(stdout).toContain(`${fair ? "NO BIAS FOUND" : "BIASED"}  ${id}\n`);
  }
});
