// The draw itself, over many outcomes of one record. The outcomes are fixed, and each audit has a false-alarm rate of
// one in a million.
import { expect, test } from "vitest";
import { auditLog } from "../../src/audit/index.js";
import { runDraw } from "../../src/draw/index.js";
import { range } from "../support/scripted-stream.js";
import { eventRecord } from "./support.js";

const DRAWS = 6 ** 5;

function ordersOf(tickets: number[]) {
  const original = tickets.map((_, entry) => `entrant ${String.fromCharCode(97 + entry)}`);
  const record = eventRecord(original.map((name, entry) => ({ name, tickets: tickets[entry] })));
  // Every roll of five dice: outcomes that are as alike as they can be.
  const rolls = range(DRAWS).map((roll) =>
    [...roll.toString(6).padStart(5, "0")].map((die) => 1 + Number(die)).join(" "),
  );
  return { original, rows: rolls.map((outcome) => runDraw(record, { outcome }).result.order.map(({ name }) => name)) };
}

test.each([5, 20])("the auditor finds no bias among %i entrants", { tags: "slow" }, async (n) => {
  const { rows, original } = ordersOf(Array(n).fill(1));
  expect((await auditLog(rows, { original, alpha: 1e-6 })).verdict).toBe("no-bias-found");
});

test("the auditor finds no bias with tickets, and does find it against other tickets", { tags: "slow" }, async () => {
  const weights = [1, 2, 3, 5, 12, 40];
  const { rows, original } = ordersOf(weights);
  expect((await auditLog(rows, { original, weights, alpha: 1e-6 })).verdict).toBe("no-bias-found");
  expect((await auditLog(rows, { original, weights: weights.with(2, 4), alpha: 1e-6 })).verdict).toBe("biased");
});
