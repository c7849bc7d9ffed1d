import { createCipheriv, createHash } from "node:crypto";
import { chacha20 } from "@noble/ciphers/chacha.js";
import { sha256 as nobleSha256 } from "@noble/hashes/sha2.js";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { fillWithChaCha20 } from "../../src/random/chacha20.js";
import { openNativeStream } from "../../src/random/native-chacha20.js";
import { keyFromSeed } from "../../src/random/seed.js";
import { seededStream } from "../../src/random/seeded-stream.js";

const hex = (view: ArrayBufferView) => Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString("hex");
const keyOf = (bytes: Uint8Array) => new Int32Array(Uint8Array.from(bytes).buffer);

function blocks(key: Uint8Array, first: number, count: number) {
  const out = new Int32Array(16 * count);
  fillWithChaCha20(keyOf(key), first, out);
  return hex(out);
}

describe("SHA-256", () => {
  test('keyFromSeed("abc") is the digest in the examples for FIPS 180-4', () => {
    expect(hex(keyFromSeed("abc"))).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  });

  test("agrees with OpenSSL and noble at every length around the padding", () => {
    for (const length of [...Array(260).keys(), 100_000]) {
      const message = Uint8Array.from({ length }, (_, i) => i * 151 + length);
      expect(hex(keyFromSeed(message))).toBe(createHash("sha256").update(message).digest("hex"));
      expect(hex(keyFromSeed(message))).toBe(hex(nobleSha256(message)));
    }
  });
});

describe("ChaCha20", () => {
  afterEach(() => vi.restoreAllMocks());

  // RFC 8439, appendix A.1: the four vectors whose nonce is zero.
  test.each([
    [
      "00".repeat(32),
      0,
      "76b8e0ada0f13d90405d6ae55386bd28bdd219b8a08ded1aa836efcc8b770dc7da41597c5157488d7724e03fb8d84a376a43b8f41518a11cc387b669b2ee6586",
    ],
    [
      "00".repeat(32),
      1,
      "9f07e7be5551387a98ba977c732d080dcb0f29a048e3656912c6533e32ee7aed29b721769ce64e43d57133b074d839d531ed1f28510afb45ace10a1f4b794d6f",
    ],
    [
      `${"00".repeat(31)}01`,
      1,
      "3aeb5224ecf849929b9d828db1ced4dd832025e8018b8160b82284f3c949aa5a8eca00bbb4a73bdad192b5c42f73f2fd4e273644c8b36125a64addeb006c13a0",
    ],
    [
      `00ff${"00".repeat(30)}`,
      2,
      "72d54dfbf12ec44b362692df94137f328fea8da73990265ec1bbbea1ae9af0ca13b25aa26cb4a648cb9b9d1be65b2c0924a66c54d545ec1b7374f4872e99f096",
    ],
  ])("key %s, block %i is as in RFC 8439", (keyHex, block, expected) => {
    const key = Buffer.from(keyHex, "hex");
    expect(blocks(key, block, 1)).toBe(expected);
    expect(hex(openNativeStream(keyOf(key), block)?.(16) as Int32Array)).toBe(expected);
    expect(
      hex(
        seededStream(keyOf(key))
          .fill(new Int32Array(48))
          .subarray(16 * block, 16 * block + 16),
      ),
    ).toBe(expected);
  });

  test("agrees with noble on any key and block", () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), fc.nat(), (key, block) => {
        expect(blocks(key, block, 3)).toBe(
          hex(chacha20(key, new Uint8Array(12), new Uint8Array(192), undefined, block)),
        );
      }),
    );
  });

  test("carries its counter into the nonce", () => {
    const key = Buffer.alloc(32, 7);
    const nonce = Uint8Array.of(1, ...Array(11).fill(0));
    expect(blocks(key, 2 ** 32 - 1, 2).slice(128)).toBe(hex(chacha20(key, nonce, new Uint8Array(64))));
  });

  test.each(["with", "without"])("a stream has no seam where its batches grow, %s Node's cipher", async (which) => {
    vi.resetModules();
    if (which === "without") vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    const fresh = await import("../../src/random/seeded-stream.js");
    const key = Buffer.alloc(32, 9);
    const stream = fresh.seededStream(keyOf(key));
    const words = Int32Array.from({ length: 150_000 }, () => stream.word());
    const expected = createCipheriv("chacha20", key, Buffer.alloc(16)).update(Buffer.alloc(words.byteLength));
    expect(expected.equals(Buffer.from(words.buffer))).toBe(true);
  });
});
