import { type Command, Option } from "commander";
import { MOST_ENTRANTS } from "../../draw/limits.js";
import { LAST_ROUND } from "../../draw/quicknet.js";
import { REPEAT_RULES } from "../../draw/repeats.js";
import { announce, run, verify } from "../draw/actions.js";
import { wholeNumber } from "../parse-flags.js";

const EXAMPLES = `
Examples:
  fairshuffle draw announce names.txt --winners 3 --at 2031-05-01T18:00+02:00 -o draw.json
  curl ADDRESS-THAT-ANNOUNCE-PRINTED | fairshuffle draw run draw.json --beacon - -o result.json
  fairshuffle draw verify result.json --fingerprint THE-PUBLISHED-ONE --name "Ana Lima"`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function define(command: Command): void {
  command
    .description("Hold a draw that anyone can verify: fix the list, then take the chance from a later public event.")
    .addHelpText("after", EXAMPLES);
  command
    .command("announce")
    .description("Fix the list and the source of chance, and print the fingerprint to publish.")
    .argument("<list>", "the entrants: one a line, or a CSV file or workbook; - for standard input")
    .requiredOption("--winners <K>", "how many win", wholeNumber(1, MOST_ENTRANTS))
    .option("--at <time>", "use the drand beacon at this time, with its zone: 2031-05-01T18:00Z")
    .option("--round <N>", "use this round of the beacon; a past one is a rehearsal", wholeNumber(1, LAST_ROUND))
    .option("--event <text>", "use a public event, such as a named lottery draw; say which numbers, in what order")
    .option("--column <name>", "the heading or number of the names; give it twice for first and last names", collect)
    .option("--tickets <name>", "the heading or number of a column of tickets")
    .option("--sheet <name>", "the sheet of a workbook")
    .addOption(
      new Option(
        "--repeats <rule>",
        "a repeated name: keep each (default), count the first, or add their tickets",
      ).choices(REPEAT_RULES),
    )
    .requiredOption("-o, --output <file>", "where to write the record")
    .action(announce);
  command
    .command("run")
    .description("Draw the winners, once the chance is known.")
    .argument("<record>", "the file that announce wrote")
    .option("--beacon <file>", "the round's JSON, as its address gives it; - for standard input")
    .option("--outcome <text>", "the event's outcome, in numbers and words")
    .requiredOption("-o, --output <file>", "where to write the result")
    .action(run);
  command
    .command("verify")
    .description("Recompute a result. Exits 0 if it holds, 1 if it does not, and 2 if it cannot be read.")
    .argument("<result>", "the file that run wrote; - for standard input")
    .option("--fingerprint <hex>", "the fingerprint that was published before the event")
    .option("--name <text>", "look up an entrant's place")
    .action(verify);
}
