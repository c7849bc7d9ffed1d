import { type Command, InvalidArgumentError, Option } from "commander";
import * as limits from "../audit/model/limits.js";
import { SOURCES } from "../audit/model/options.js";
import { FORMAT_NAMES, LAYOUTS, SPLIT_NAMES } from "../logs/options.js";
import type { SubjectOptions } from "../subjects/audit-subject.js";
import { numbersIn } from "../text/numbers-in.js";
import { wholeNumber } from "./parse-flags.js";

function numberWithin(least: number, most: number): (text: string) => number {
  return (text) => {
    if (Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a number from ${least} to ${most.toLocaleString("en-US")}.`);
  };
}

function parseWeights(text: string): number[] {
  const weights = numbersIn(text);
  if (weights) return weights;
  throw new InvalidArgumentError("Give numbers between commas, one for each item, as in 1,2.5,3.");
}

/** The flags that `audit` and `compare` share. Parsed, they are SubjectOptions. */
export function addAuditFlags(command: Command): Command {
  return command
    .option(
      "--size <n>",
      "one deck size instead of the sweep; for a log of draws, the size of the pool",
      wholeNumber(2, limits.MAX_ITEMS),
    )
    .option("--samples <n>", "shuffles at the main size", wholeNumber(1, limits.MAX_SAMPLES))
    .option(
      "--alpha <p>",
      `the whole audit's false-alarm rate (default: ${limits.DEFAULT_ALPHA})`,
      numberWithin(limits.MIN_ALPHA, limits.MAX_ALPHA),
    )
    .option(
      "--pick <k>",
      "the function is (deck, k) and returns k items; a log holds draws of k",
      wholeNumber(1, limits.MAX_ITEMS),
    )
    .option("--unordered", "judge only which items are drawn, not their order")
    .option(
      "--time-limit <seconds>",
      "stop sampling then, and report what was covered",
      numberWithin(0.01, limits.MAX_TIME_LIMIT_SECONDS),
    )
    .optionsGroup("Where fair does not mean every order alike:")
    .option("--weights <list>", "items are drawn in proportion to these, as in 1,2,3", parseWeights)
    .option("--derangement", "no item may keep its place, as in a Secret Santa")
    .option("--with-replacement", "an item may come again in one row, as with dice")
    .optionsGroup("Functions and known algorithms:")
    .option("--seed <text>", "repeat the audit exactly, by standing in for Math.random")
    .option("--seeded", "the function is (deck, seed)")
    .option("--no-other-decks", "the function is meant only for the numbers 0 to n - 1")
    .option(
      "--exact <n>",
      "work out exact distributions up to n cards, for up to two minutes (default: 5, briefly)",
      wholeNumber(0, limits.MAX_EXACT_SIZE),
    )
    .addOption(new Option("--source <name>", "what a known algorithm draws from (default: secure)").choices(SOURCES))
    .optionsGroup("Logs and programs:")
    .option("--column <name>", "the items run down this column")
    .option("--columns <list>", "the cells of each row that hold the shuffle: names, or positions such as 3-9")
    .option("--group-by <name>", "one item a line, and this column tells which draw or block it is in")
    .option("--where <column=value>", "only these lines count; or only the odd or even rows")
    .option("--sheet <name>", "the sheet of a workbook: a name or a position")
    .option("--original <items>", 'the order before shuffling, as in "A B C" (default: natural order)')
    .option("--skip-invalid", "count and leave out the rows that are no shuffle of the same items")
    .optionsGroup("The rest of a log's reading, which is guessed and then reported as these flags:")
    .addOption(new Option("--format <name>", "the format of the text").choices(FORMAT_NAMES))
    .option("--header <line>", "the line of the header, or 0 for none", wholeNumber(0, limits.MAX_SAMPLES))
    .option(
      "--ignore <line>",
      "pass over such lines, with # for any number; may be repeated",
      (line: string, earlier: string[] = []) => [...earlier, line],
    )
    .addOption(new Option("--split <how>", "how a line or a cell is split into items").choices(SPLIT_NAMES))
    .addOption(new Option("--layout <name>", "what makes one row").choices(LAYOUTS))
    .option("--hands <sizes>", "each row is sorted hands of this size, or of these, as in 10,10,10,2")
    .option("--eras <list>", "the pool's size, then each change, as in 59,2015-10-07:69")
    .optionsGroup("Options:");
}

/** Commander sets a negatable flag to true when it is absent, which would look like a choice. */
export const subjectOptions = ({ otherDecks, ...flags }: SubjectOptions): SubjectOptions =>
  otherDecks === false ? { ...flags, otherDecks } : flags;
