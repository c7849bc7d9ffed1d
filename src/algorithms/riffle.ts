import type { Algorithm } from "./algorithm.js";
import { below, overwrite, secureRandom } from "./steps.js";

export const USUAL_RIFFLES: number = 7;
export const MOST_RIFFLES: number = 1000;

/** A coin for each position says which packet fills it, and the number of heads is the cut. */
function riffleOnce<T>(items: T[], random: () => number): void {
  const packets: number[] = [];
  let bottom = 0;
  for (let i = 0; i < items.length; i++) {
    packets.push(below(2, random));
    bottom += 1 - packets[i];
  }
  let top = 0;
  overwrite(
    items,
    packets.map((packet) => items[packet === 0 ? top++ : bottom++]),
  );
}

export function checkRiffles(times: number): void {
  if (Number.isInteger(times) && times >= 1 && times <= MOST_RIFFLES) return;
  throw new RangeError(`The number of riffles must be a whole number from 1 to ${MOST_RIFFLES}, not ${String(times)}.`);
}

/** The Gilbert-Shannon-Reeds model of a riffle by hand, repeated `times` times. */
export function riffle(times: number): Algorithm {
  checkRiffles(times);
  return {
    id: times === USUAL_RIFFLES ? "riffle" : `riffle:${times}`,
    name: times === 1 ? "One riffle" : `${times} riffles`,
    fair: false,
    explanation:
      "Cut the deck near the middle and let the two packets fall together, as hands do (the Gilbert-Shannon-Reeds " +
      "model). Each packet keeps its order, so a riffle at most doubles the number of rising sequences. Seven " +
      "riffles are the usual advice for 52 cards, and still leave a total variation of 0.334 from fair.",
    fix: "In software, use Fisher-Yates. By hand, riffle more: past seven, each riffle of 52 cards about halves the bias.",
    code: `function shuffle(deck) {
  for (let riffles = 0; riffles < ${times}; riffles++) {
    const fromTop = deck.map(() => Math.random() < 0.5);
    const cut = fromTop.filter(Boolean).length;
    const top = deck.slice(0, cut);
    const bottom = deck.slice(cut);
    fromTop.forEach((isTop, i) => {
      deck[i] = isTop ? top.shift() : bottom.shift();
    });
  }
  return deck;
}`,
    shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
      for (let riffles = 0; riffles < times; riffles++) riffleOnce(items, random);
      return items;
    },
  };
}
