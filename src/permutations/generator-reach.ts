import { bitsNeeded } from "./bits-needed.js";

export interface GeneratorReach {
  name: string;
  bits: number;
  /** The largest deck that has no more orders than the generator has states. */
  largestDeck: number;
  /** Having the states is necessary, not sufficient: they must all be reachable by seeding, too. */
  enough: boolean;
}

const GENERATORS: [name: string, bits: number][] = [
  ["A 32-bit seed (srand, mulberry32)", 32],
  ["java.util.Random, drand48", 48],
  ["A 64-bit seed (SplitMix64)", 64],
  ["Math.random in V8", 128],
  ["A 256-bit key (fairshuffle's seeds)", 256],
  ["Mersenne Twister, fully seeded", 19_937],
];

function largestDeck(bits: number): number {
  let size = 1;
  for (let orders = 2n; orders <= 1n << BigInt(bits); orders *= BigInt(size + 1)) size++;
  return size;
}

/** Which common generators have as many states as `size` items have orders. */
export function generatorReach(size: number): GeneratorReach[] {
  const needed = bitsNeeded(size);
  return GENERATORS.map(([name, bits]) => ({
    name,
    bits,
    largestDeck: largestDeck(bits),
    enough: bits >= needed,
  }));
}
