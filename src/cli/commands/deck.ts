import { type Command, Option } from "commander";
import { InputError } from "../../input-error.js";
import { askForDecks } from "../orders/ask-for-decks.js";
import { DeckMaker, type DeckMakerOptions, MOST_CARDS } from "../orders/deck-maker.js";
import { writeOut } from "../orders/write-out.js";
import { wholeNumber } from "../parse-flags.js";

interface DeckFlags extends DeckMakerOptions {
  count?: number;
  interactive?: boolean;
}

const EXAMPLES = `
Examples:
  fairshuffle deck --hands 4 --cards 5
  fairshuffle deck 10 --seed 42
  fairshuffle deck 6 --algorithm naive-swap --count 10000 | fairshuffle audit -`;

function* shuffles(size: number | undefined, flags: DeckFlags): Generator<string> {
  const maker = new DeckMaker(flags);
  const deck = maker.newDeck(size);
  const asList = flags.json === true && flags.count !== undefined;
  const between = asList ? ",\n" : (flags.hands ?? 1) > 1 ? "\n\n" : "\n";
  if (asList) yield "[\n";
  for (let i = 0; i < (flags.count ?? 1); i++) yield (i === 0 ? "" : between) + maker.shuffled(deck);
  yield asList ? "\n]\n" : "\n";
}

function run(size: number | undefined, flags: DeckFlags): Promise<void> {
  if (!flags.interactive) return writeOut(shuffles(size, flags));
  if (size !== undefined) throw new InputError(`--interactive asks for the number of cards. Leave out the ${size}.`);
  return askForDecks(new DeckMaker(flags));
}

export function define(command: Command): void {
  command
    .description("Print a shuffled deck: the 52 playing cards, or the numbers 1 to N.")
    .argument("[N]", "shuffle 1..N instead of playing cards", wholeNumber(1, MOST_CARDS))
    .option("--seed <text>", "give the same order every time; its SHA-256 reveals that order too")
    .option("--count <K>", "print K shuffles, each of a fresh deck", wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option("--algorithm <id>", "use a known algorithm, fair or faulty; `fairshuffle explain` lists them")
    .option("--hands <H>", "deal H hands, one a line", wholeNumber(1, MOST_CARDS))
    .option("--cards <C>", "cards in each hand (default: as many as go round evenly)", wholeNumber(1, MOST_CARDS))
    .option("--json", "print JSON")
    .addOption(new Option("--interactive", "ask for a number of cards, again and again, until 0").conflicts("count"))
    .addHelpText("after", EXAMPLES)
    .action(run);
}
