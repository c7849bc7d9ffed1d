import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../input-error.js";
import { standardDeck } from "../../permutations/standard-deck.js";
import { unrank } from "../../permutations/unrank.js";
import { answerLines } from "../orders/answer-lines.js";
import { MOST_RANKED } from "../orders/parse-order.js";
import { writeOut } from "../orders/write-out.js";
import { wholeNumber } from "../parse-flags.js";

type Size = number | "cards";

interface UnrankFlags {
  zeroBased?: boolean;
  json?: boolean;
}

function parseSize(text: string): Size {
  if (text === "cards") return text;
  try {
    return wholeNumber(1, MOST_RANKED)(text);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message} For the 52 playing cards, give the word cards.`);
  }
}

function orderAt(size: number, text: string): number[] {
  if (!/^\d+$/.test(text)) {
    throw new InputError(`"${text.slice(0, 40)}" is not a rank. Give a whole number from 0, in plain digits.`);
  }
  try {
    return unrank(size, BigInt(text));
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}

function describeOrder(size: Size, text: string, { zeroBased, json }: UnrankFlags): string {
  const cards = standardDeck();
  const items =
    size === "cards"
      ? orderAt(cards.length, text).map((place) => cards[place])
      : orderAt(size, text).map((place) => (zeroBased ? place : place + 1));
  return json ? JSON.stringify(items) : items.join(" ");
}

export function define(command: Command): void {
  command
    .description("Print the order of 1..N that has a given rank. The inverse of rank.")
    .argument("<N>", "the number of items, or the word cards for the 52 playing cards", parseSize)
    .argument("[rank]", "from 0 to N! - 1; without it, each line of stdin is a rank")
    .option("--zero-based", "print 0..N-1, as the library does")
    .option("--json", "print a JSON array")
    .addHelpText(
      "after",
      "\nExamples:\n  fairshuffle unrank 3 4\n  fairshuffle unrank cards 123456789012345678901234567890",
    )
    .action((size: Size, rank: string | undefined, flags: UnrankFlags) => {
      if (size === "cards" && flags.zeroBased)
        throw new InputError("--zero-based is for numbers. Leave it out for cards.");
      if (rank !== undefined) return writeOut([describeOrder(size, rank, flags), "\n"]);
      return answerLines(
        (line) => describeOrder(size, line, flags),
        "Give the number of items and a rank, as in: fairshuffle unrank 3 4. Or pipe in one rank a line.",
      );
    });
}
