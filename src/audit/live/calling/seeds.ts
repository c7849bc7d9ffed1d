export type Seed = number | string;

export interface SeedFamily {
  label: string;
  /** Different for each index. */
  seedAt(index: number): Seed;
}

/** A bijection on 31 bits: seeds that look unrelated, never repeat, and fit any generator's seed. */
function scatter(index: number): number {
  const BITS = 0x7fffffff;
  let x = Math.imul(index + 1, 0x2c1b3c6d) & BITS;
  x = Math.imul(x ^ (x >>> 15), 0x297a2d39) & BITS;
  return x ^ (x >>> 16);
}

/** Texts that careless hashing confuses: repeats, anagrams, changes of case, and a long common start or end. */
const AWKWARD_TEXTS: string[] = ["11", "111", "1", "1111", "a", "aa", "aaa", "ab", "ba", "abab", "abc", "cab", "Abc"];
const PADDING = "the-same-words-again-and-again-and-again";

function textAt(index: number): string {
  const forms = [`game-${index}`, `${PADDING}-${index}`, `x${index}-${PADDING}`];
  return AWKWARD_TEXTS[index] ?? forms[Math.floor(index / 200) % forms.length];
}

export const SEED_FAMILIES = {
  scattered: { label: "scattered integers", seedAt: scatter },
  "scattered-text": { label: "scattered texts", seedAt: (index) => scatter(index).toString(36) },
  consecutive: { label: "consecutive integers", seedAt: (index) => index },
  fractions: { label: "fractions", seedAt: (index) => (index + 1) / 1000 },
  text: { label: "texts", seedAt: textAt },
} satisfies Record<string, SeedFamily>;

export type SeedFamilyId = keyof typeof SEED_FAMILIES;
