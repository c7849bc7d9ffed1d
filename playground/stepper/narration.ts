import { factorial } from "../../src/permutations/factorial.js";
import type { Moment } from "./moments.js";

const grouped = (value: bigint): string => value.toLocaleString("en-US");

function pickSentence({ order, i, j }: Moment, fair: boolean): string {
  const among = fair ? `the ${order.length - i} cards not yet placed` : `all ${order.length} cards`;
  const outcome = j === i ? "itself" : j < i ? `card ${order[j]}, which was already placed` : `card ${order[j]}`;
  return `Card ${order[i]} picks a partner among ${among}, and gets ${outcome}.`;
}

function swapSentence({ order, i, j }: Moment, fair: boolean): string {
  const swap = j === i ? `Card ${order[i]} stays where it is.` : `Cards ${order[j]} and ${order[i]} swap.`;
  if (fair) return `${swap} Card ${order[i]} is now placed for good.`;
  return i === order.length - 1 ? swap : `${swap} Card ${order[i]} is placed, but a later step may move it.`;
}

export function narrate(moment: Moment, fair: boolean): string {
  switch (moment.phase) {
    case "start":
      return "The cards start in order, and none is placed.";
    case "pick":
      return pickSentence(moment, fair);
    case "swap":
      return swapSentence(moment, fair);
    case "end":
      return fair
        ? `The last card has only one place left. ${moment.order.join(" ")} was exactly as likely as any other order.`
        : `${moment.order.join(" ")} looks as shuffled as any order. The bias shows only over many shuffles.`;
  }
}

/** Why one loop is fair and the other cannot be. */
export function countingArgument(size: number, fair: boolean): string {
  const orders = factorial(size);
  const choices = fair
    ? Array.from({ length: size - 1 }, (_, step) => size - step)
    : new Array<number>(size).fill(size);
  const runs = choices.reduce((product, choice) => product * BigInt(choice), 1n);
  const count = `${choices.join(" × ")} = ${grouped(runs)} equally likely runs`;
  return fair
    ? `${count}: exactly one for each of the ${grouped(orders)} orders.`
    : `${count}, for ${grouped(orders)} orders. That leaves ${grouped(runs % orders)} over, so some orders must get more than others.`;
}
