import type { Command } from "commander";
import { bitsNeeded } from "../../permutations/bits-needed.js";
import { log10Factorial } from "../../permutations/factorial.js";
import { type GeneratorReach, generatorReach } from "../../permutations/generator-reach.js";
import { wholeNumber } from "../parse-flags.js";

const grouped = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 1 });

const counted = (value: number, noun: string): string => `${grouped(value)} ${noun}${value === 1 ? "" : "s"}`;

function scientific(log10: number): string {
  const [mantissa, carry] = (10 ** (log10 % 1)).toExponential(2).split("e");
  return `${mantissa}e${Math.floor(log10) + Number(carry)}`;
}

function verdict(size: number, { bits, enough }: GeneratorReach): string {
  if (enough) return "enough";
  const shortfall = log10Factorial(size) - bits * Math.log10(2);
  const share =
    shortfall < 1
      ? `${Math.ceil(100 / 10 ** shortfall)}% of the orders`
      : `1 order in ${shortfall < 6 ? grouped(Math.floor(10 ** shortfall)) : scientific(shortfall)}`;
  return `falls short: at most ${share}`;
}

function describeBits(size: number): string {
  const log10 = log10Factorial(size);
  const orders = log10 < 12 ? counted(Math.round(10 ** log10), "order") : `${scientific(log10)} orders`;
  const row = (name: string, bits: string, deck: string, rest: string): string =>
    `${name.padEnd(35)} ${bits.padStart(6)} ${deck.padStart(9)}  ${rest}`;
  return [
    `${counted(bitsNeeded(size), "bit")} to reach the ${orders} of ${counted(size, "item")}.`,
    "",
    row("Generator", "Bits", "Max items", `For ${counted(size, "item")}`),
    ...generatorReach(size).map((reach) =>
      row(reach.name, grouped(reach.bits), grouped(reach.largestDeck), verdict(size, reach)),
    ),
    "",
    "A generator reaches no more orders than it has seeds, however large its state.",
  ].join("\n");
}

export function define(command: Command): void {
  command
    .description(
      "Print how many random bits it takes to reach every order of N items, and which generators have fewer.",
    )
    .argument("[N]", "the number of items", wholeNumber(0, 2 ** 32), 52)
    .option("--json", "print JSON")
    .action((size: number, { json }: { json?: boolean }) => {
      const text = json
        ? JSON.stringify({ size, bits: bitsNeeded(size), generators: generatorReach(size) })
        : describeBits(size);
      process.stdout.write(`${text}\n`);
    });
}
