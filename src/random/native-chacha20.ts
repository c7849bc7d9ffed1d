// Node's ChaCha20 is several times faster in bulk. It is looked up, not imported, so that bundles need no shim.
import { BLOCK_WORDS, fillWithChaCha20, type Key } from "./chacha20.js";
import { snapshotBeingBuilt } from "./startup-snapshot.js";

/** Returns the stream's next `count` words, a whole number of blocks. */
export type NativeStream = (count: number) => Int32Array;

export const MOST_NATIVE_WORDS = 32_768;

let zeros: Uint8Array | undefined;
let usable: boolean | undefined;

function open(key: Key, block: number): NativeStream {
  const counter = Uint32Array.of(block, block / 2 ** 32, 0, 0);
  const cipher = globalThis.process.getBuiltinModule("node:crypto").createCipheriv("chacha20", key, counter);
  return (count) => {
    zeros ??= new Uint8Array(4 * MOST_NATIVE_WORDS);
    const bytes = cipher.update(zeros.subarray(0, 4 * count));
    return new Int32Array(bytes.buffer, bytes.byteOffset, count);
  };
}

/** False in a browser, in FIPS mode, on a big-endian machine, or wherever else the two ciphers would disagree. */
function agreesWithOurs(key: Key): boolean {
  const lastBeforeCarry = 2 ** 32 - 1;
  const ours = new Int32Array(2 * BLOCK_WORDS);
  fillWithChaCha20(key, lastBeforeCarry, ours);
  try {
    return open(key, lastBeforeCarry)(ours.length).join() === ours.join();
  } catch {
    return false;
  }
}

export function openNativeStream(key: Key, block: number): NativeStream | undefined {
  // A snapshot cannot hold a native cipher.
  if (snapshotBeingBuilt()) return undefined;
  usable ??= agreesWithOurs(key);
  return usable ? open(key, block) : undefined;
}
