// npm run bench:primitives: what writing SHA-256 and ChaCha20 ourselves buys, on the work that one seeded deck needs.
import { createCipheriv, createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { chacha20 } from "@noble/ciphers/chacha.js";
import { sha256 as nobleSha256 } from "@noble/hashes/sha2.js";
import { buildSync } from "esbuild";
import { BLOCK_WORDS, fillWithChaCha20 } from "../src/random/chacha20.js";
import { sha256 } from "../src/random/sha256.js";
import { median } from "./median.js";
import { printHead, printRow } from "./table.js";

const CALLS = 20_000;
const ROUNDS = 15;

const seed = new TextEncoder().encode("round 7");
const key = sha256(seed);
const keyBytes = new Uint8Array(key.buffer);
const words = new Int32Array(2 * BLOCK_WORDS);
const bytes = new Uint8Array(words.buffer);
const [nonce, counterAndNonce]: Uint8Array[] = [new Uint8Array(12), new Uint8Array(16)];

/** Ours, noble's, Node's. */
const CASES: Record<string, (() => unknown)[]> = {
  "SHA-256 of a short seed": [
    () => sha256(seed),
    () => nobleSha256(seed),
    () => createHash("sha256").update(seed).digest(),
  ],
  "Two blocks of ChaCha20 from a new key": [
    () => fillWithChaCha20(key, 0, words),
    () => chacha20(keyBytes, nonce, bytes, bytes),
    () => createCipheriv("chacha20", keyBytes, counterAndNonce).update(bytes),
  ],
};

function nanosecondsFor(call: () => unknown): number {
  const start = performance.now();
  for (let i = 0; i < CALLS; i++) call();
  return (1e6 * (performance.now() - start)) / CALLS;
}

printHead(["Work", "fairshuffle, ns", "@noble", "node:crypto"]);
for (const [name, calls] of Object.entries(CASES)) {
  const rounds = Array.from({ length: ROUNDS }, () => calls.map(nanosecondsFor));
  const [ours, ...peers] = calls.map((_, i) => median(rounds.map((round) => round[i])));
  printRow([name, ours.toFixed(0), ...peers.map((peer) => `${(peer / ours).toFixed(1)}x`)]);
}

function gzippedBytes(from: string): string {
  const stdin = { contents: `export { sha256 } from "${from}";`, resolveDir: "." };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  return `${gzipSync(bundle.contents).length}`;
}

printHead(["Bundled and gzipped", "fairshuffle, bytes", "@noble, bytes"]);
printRow(["SHA-256", gzippedBytes("./src/random/sha256.ts"), gzippedBytes("@noble/hashes/sha2.js")]);
