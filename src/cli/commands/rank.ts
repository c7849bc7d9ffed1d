import type { Command } from "commander";
import { lehmerCode } from "../../permutations/lehmer-code.js";
import { rank } from "../../permutations/rank.js";
import { answerLines } from "../orders/answer-lines.js";
import { parseOrder } from "../orders/parse-order.js";
import { writeOut } from "../orders/write-out.js";

interface RankFlags {
  json?: boolean;
}

function describeRank(text: string, { json }: RankFlags): string {
  const order = parseOrder(text);
  const digits = rank(order).toString();
  return json ? JSON.stringify({ size: order.length, rank: digits, lehmerCode: lehmerCode(order) }) : digits;
}

export function define(command: Command): void {
  command
    .description("Print an order's place among all orders of its items. The sorted order has rank 0.")
    .argument("[items...]", "numbers from 0 or from 1, cards or words; without them, each line of stdin is an order")
    .option("--json", "print the size, the rank and the Lehmer code as JSON")
    .addHelpText("after", "\nExamples:\n  fairshuffle rank 3 1 2\n  fairshuffle deck | fairshuffle rank")
    .action((items: string[], flags: RankFlags) => {
      if (items.length > 0) return writeOut([describeRank(items.join(" "), flags), "\n"]);
      return answerLines(
        (line) => describeRank(line, flags),
        "Give an order, as in: fairshuffle rank 3 1 2. Or pipe in one order a line.",
      );
    });
}
