import type { Key } from "./chacha20.js";
import { describeValue } from "./check-arguments.js";
import { sha256 } from "./sha256.js";

/**
 * A number means its text, and text means its UTF-8 bytes: `42`, `42n` and `"42"` are one seed. Its SHA-256 is the
 * cipher's key, and must be kept as secret as the seed.
 */
export type Seed = string | number | bigint | Uint8Array;

/** TextEncoder costs more than the hash, so ASCII is copied directly. */
function utf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return new TextEncoder().encode(text);
    bytes[i] = code;
  }
  return bytes;
}

function bytesOf(seed: Seed): Uint8Array {
  if (typeof seed === "string" || typeof seed === "bigint" || Number.isFinite(seed)) return utf8(`${seed}`);
  // Not instanceof, which fails on bytes from another realm, such as a test runner's sandbox.
  if (ArrayBuffer.isView(seed) && seed[Symbol.toStringTag] === "Uint8Array") return seed;
  const Kind = typeof seed === "number" ? RangeError : TypeError;
  throw new Kind(`Give the seed as text, a finite number, a bigint or a Uint8Array, not ${describeValue(seed)}.`);
}

export function keyFromSeed(seed: Seed): Key {
  const words = sha256(bytesOf(seed));
  // SHA-256 writes its words big-endian, and ChaCha20 reads them little-endian.
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    words[i] = (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
  }
  return words;
}
