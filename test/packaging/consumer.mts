// A user's program, compiled and run against the installed tarball. Each @ts-expect-error shows that a type is real.
import { readFileSync, writeFileSync } from "node:fs";
import { rank, shuffle, standardDeck } from "fairshuffle";
import { type Algorithm, findAlgorithm } from "fairshuffle/algorithms";
import { audit, type Report } from "fairshuffle/audit";
import { shuffleLines } from "fairshuffle/lines";

const cards: string[] = shuffle(standardDeck(), { seed: 42 });
const place: bigint = rank(Uint8Array.of(2, 0, 1));

const sattolo = findAlgorithm("sattolo") as Algorithm;
const report: Report = await audit((deck) => sattolo.shuffle(deck, () => Math.random()), {
  size: 4,
  samples: 2000,
  seed: 1,
});

writeFileSync("cards.txt", `${standardDeck().join("\n")}\n`);
await shuffleLines("cards.txt", "shuffled.txt", { seed: 42 });
const lines: string[] = readFileSync("shuffled.txt", "utf8").trim().split("\n");

console.log(
  JSON.stringify({ cards, lines, rank: `${place}`, verdict: report.verdict, diagnosis: report.diagnosis?.id }),
);

export function neverCalled(): void {
  // @ts-expect-error A string cannot be shuffled in place.
  shuffle("abc");
  // @ts-expect-error An id is text.
  findAlgorithm(7);
  // @ts-expect-error No verdict is "fair".
  report.verdict = "fair";
  // @ts-expect-error A count is a number.
  shuffleLines("cards.txt", "shuffled.txt", { count: "3" });
}
