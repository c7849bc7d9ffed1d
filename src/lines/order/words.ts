import type { Random } from "../../random/create-random.js";
import { sample } from "../../shuffle/sample.js";
import { nothingToRepeat, type Selection, type WriteRecords } from "./selection.js";

/** Records given as arguments. They may hold a line break, and are few enough for the library itself. */
export function orderWords(
  words: Uint8Array[],
  { count, repeat, terminator }: Selection,
  random: Random,
): WriteRecords {
  const lines = words.map((word) => Buffer.concat([word, Uint8Array.of(terminator)]));
  if (repeat && lines.length === 0) throw nothingToRepeat();
  const total = repeat ? count : Math.min(count, lines.length);
  const order = repeat ? [] : sample(lines.values(), total, { random });
  return async (output) => {
    for (let i = 0; i < total; i++) await output.write(repeat ? lines[random.below(lines.length)] : order[i]);
    return total;
  };
}
