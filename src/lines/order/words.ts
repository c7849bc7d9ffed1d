import type { Random } from "../../random/create-random.js";
import { sample } from "../../shuffle/sample.js";
import type { Output } from "../io/output.js";
import { nothingToRepeat, type Selection, type WriteRecords } from "./selection.js";

/** Records given as arguments. They may hold a line break, and are few enough for the library itself. */
export function orderWords(
  words: Uint8Array[],
  { count, repeat, terminator }: Selection,
  random: Random,
): WriteRecords {
  const lines: Buffer[] = words.map((word: Uint8Array): Buffer => Buffer.concat([word, Uint8Array.of(terminator)]));
  if (repeat && lines.length === 0) throw nothingToRepeat();
  const total: number = repeat ? count : Math.min(count, lines.length);
  const order: Buffer[] = repeat ? [] : sample(lines.values(), total, { random });
  return async (output: Output): Promise<number> => {
    for (let i = 0; i < total; i++) await output.write(repeat ? lines[random.below(lines.length)] : order[i]);
    return total;
  };
}
