// Seed format 1, written from docs/seed-format.md to be obvious: bigints, Node's own cryptography, and no code from src/.
import { createCipheriv, createHash } from "node:crypto";

export type Words = () => bigint;

export function wordsOfKey(key: Uint8Array): Words {
  const cipher = createCipheriv("chacha20", key, Buffer.alloc(16));
  let bytes = Buffer.alloc(0);
  let at = 0;
  return () => {
    if (at === bytes.length) [bytes, at] = [cipher.update(Buffer.alloc(1024)), 0];
    at += 4;
    return BigInt(bytes.readUInt32LE(at - 4));
  };
}

export const wordsOfSeed = (seed: string | number | bigint | Uint8Array) =>
  wordsOfKey(
    createHash("sha256")
      .update(seed instanceof Uint8Array ? seed : String(seed))
      .digest(),
  );

const bits53 = (words: Words) => (words() >> 11n) * 2n ** 32n + words();

export const fraction = (words: Words) => Number(bits53(words)) / 2 ** 53;

export function bigBelow(words: Words, n: bigint): bigint {
  for (;;) {
    if (n <= 2n ** 32n) {
      const product = words() * n;
      if (product % 2n ** 32n >= 2n ** 32n % n) return product >> 32n;
    } else {
      const [span, x] = n <= 2n ** 53n ? [2n ** 53n, bits53(words)] : [2n ** 64n, words() * 2n ** 32n + words()];
      if (x < span - (span % n)) return x % n;
    }
  }
}

export const below = (words: Words, n: number) => Number(bigBelow(words, BigInt(n)));

function pair(words: Words, n: number): number[] {
  const word = Number(words());
  const [x, y] = [(word % 2 ** 16) * n, (word >>> 16) * (n - 1)];
  return x % 2 ** 16 < 2 ** 16 % n || y % 2 ** 16 < 2 ** 16 % (n - 1) ? pair(words, n) : [x >>> 16, y >>> 16];
}

function readBytes(words: Words, wordCount: number) {
  const bytes = Buffer.alloc(4 * wordCount);
  for (let i = 0; i < wordCount; i++) bytes.writeUInt32LE(Number(words()), 4 * i);
  return bytes;
}

export function fisherYates<T>(input: Iterable<T>, words: Words): T[] {
  const items = [...input];
  for (let n = items.length; n > 1; ) {
    for (const j of n > 4096 ? [below(words, n)] : pair(words, n)) {
      n--;
      [items[n], items[j]] = [items[j], items[n]];
    }
  }
  return items;
}

export function shuffled<T>(items: T[], words: Words): T[] {
  if (items.length <= 65_536) return fisherYates(items, words);
  const keys = Array.from({ length: 256 }, () => readBytes(words, 8));
  const labels = readBytes(words, Math.ceil(items.length / 4));
  const buckets = keys.map((): T[] => []);
  for (const [i, item] of items.entries()) buckets[labels[i]].push(item);
  return buckets.flatMap((bucket, b) => shuffled(bucket, wordsOfKey(keys[b])));
}

export function sampleOfArray<T>(input: T[], count: number, words: Words): T[] {
  const items = [...input];
  return Array.from({ length: count }, () => {
    const j = below(words, items.length);
    const picked = items[j];
    items[j] = items[items.length - 1];
    items.pop();
    return picked;
  });
}

export function sampleOfStream<T>(items: T[], count: number, words: Words): T[] {
  if (count === 0) return [];
  const slots = [...items.keys()].slice(0, count);
  for (let i = count; i < items.length; i++) {
    const j = below(words, i + 1);
    if (j < count) slots[j] = i;
  }
  const kept = new Set(slots);
  return shuffled(
    items.filter((_, i) => kept.has(i)),
    words,
  );
}
