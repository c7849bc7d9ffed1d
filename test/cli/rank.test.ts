import { describe, expect, test } from "vitest";
import { fairshuffle } from "../support/cli.js";

const run = (line, input = "") => fairshuffle(line.split(" "), { input });

describe("rank and unrank", () => {
  test("rank reads numbers, cards and words, from arguments or a line each", () => {
    expect(run("rank 3 1 2").stdout).toBe("4\n");
    const lines = ["2 0 1", "3,1,2", "[2, 0, 1]", "", "AD ac KC", '["AS","2H","10H"]', "item10 item2 item9\r"];
    expect(run("rank", lines.join("\n")).stdout).toBe("4\n".repeat(6));
  });

  test("rank --json has the Lehmer code", () => {
    expect(JSON.parse(run("rank 3 2 1 --json").stdout)).toEqual({ size: 3, rank: "5", lehmerCode: [2, 1, 0] });
  });

  test("unrank counts from 1, as deck does, or from 0", () => {
    expect(run("unrank 3 4").stdout).toBe("3 1 2\n");
    expect(run("unrank 3 --zero-based --json", "0\n4\n").stdout).toBe("[0,1,2]\n[2,0,1]\n");
  });

  test.each([
    ["deck --count 3", "cards"],
    ["deck 10000", "10000"],
  ])("%s survives the round trip", (command, size) => {
    const decks = run(command).stdout;
    expect(run(`unrank ${size}`, run("rank", decks).stdout)).toEqual({ status: 0, stdout: decks, stderr: "" });
  });

  test.each([
    ["rank", /Give an order/],
    ["rank ,", /empty/],
    ["rank 1 2 4", /"4" does not belong .* 1 to 3/],
    ["rank 1 2 x", /"x" does not belong/],
    ["rank 1 1 2", /"1" comes twice/],
    ["rank AC ac", /"ac" comes twice/],
    ["rank AC KD 1H", /"1H" is not a card/],
    ["rank 312", /spaces or commas/],
    ["rank \u001b[2J 1", /\\x1b/],
    ["unrank 3", /Give the number of items and a rank/],
    ["unrank 3 6", /from 0 to 5/],
    ["unrank 3 1.5", /not a rank/],
    ["unrank deck 1", /the word cards/],
    ["unrank cards 1 --zero-based", /for numbers/],
  ])("%j exits 2 and says why", (line, message) => {
    expect(run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("a bad line is named, after the answers before it", () => {
    expect(run("rank", "2 1\n\n1 1\n1 2\n")).toEqual({
      status: 2,
      stdout: "1\n",
      stderr: expect.stringMatching(/line 3: /),
    });
  });
});

describe("bits", () => {
  test("says that 52 cards need 226 bits, and which generators fall short", () => {
    const { stdout } = run("bits");
    expect(stdout).toMatch(/^226 bits to reach the 8.07e67 orders of 52 items/);
    expect(stdout).toMatch(/32-bit seed.* 12 {2}falls short: at most 1 order in 1.88e58/);
    expect(stdout).toMatch(/256-bit key.* 57 {2}enough/);
  });

  test("puts the edge of 32 bits between 12 and 13 items", () => {
    expect(run("bits 12").stdout).toMatch(/479,001,600 orders[\s\S]*32-bit seed.*enough/);
    expect(run("bits 13").stdout).toMatch(/32-bit seed.*at most 69% of the orders/);
  });

  test("--json gives each generator's largest deck", () => {
    const { bits, generators } = JSON.parse(run("bits 52 --json").stdout);
    expect(bits).toBe(226);
    expect(generators.map(({ largestDeck }) => largestDeck)).toEqual([12, 16, 20, 34, 57, 2080]);
    expect(generators.map(({ enough }) => enough)).toEqual([false, false, false, false, true, true]);
  });

  test("takes a deck too large to multiply out", () => {
    expect(run("bits 1e6").stdout).toMatch(/^18,488,885 bits to reach the 8.26e5565708 orders/);
  });
});
