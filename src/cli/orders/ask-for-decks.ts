import { createInterface } from "node:readline";
import { InvalidArgumentError } from "commander";
import { InputError } from "../../input-error.js";
import { wholeNumber } from "../parse-flags.js";
import { type DeckMaker, MOST_CARDS } from "./deck-maker.js";
import { writeOut } from "./write-out.js";

const PROMPT = "How many cards? (0 to stop) ";

/** Asks for a size, prints a shuffle, and asks again, until 0 or the end of input. Only shuffles go to stdout. */
export async function askForDecks(maker: DeckMaker): Promise<void> {
  process.stderr.write(PROMPT);
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    try {
      const size = line.trim() === "" ? null : wholeNumber(0, MOST_CARDS)(line.trim());
      if (size === 0) break;
      if (size !== null) await writeOut([maker.shuffled(maker.newDeck(size)), "\n"]);
    } catch (error) {
      if (!(error instanceof InvalidArgumentError || error instanceof InputError)) throw error;
      process.stderr.write(`${error.message}\n`);
    }
    process.stderr.write(PROMPT);
  }
  // After 0 at a terminal, the user's own Enter has ended the prompt's line.
  if (process.stdin.readableEnded || !process.stdin.isTTY) process.stderr.write("\n");
  process.stdin.destroy();
}
