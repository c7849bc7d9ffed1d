// The drand quicknet beacon of the League of Entropy. Its scheme is bls-unchained-g1-rfc9380, from
// https://docs.drand.love/docs/specification. These values are part of draw format 1, and are never read from input.
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";

export const CHAIN_HASH = "52db9ba70e0cc0f6eaf7803dd07447a1f5477735fd3f661792ba94600c84e971";
const PUBLIC_KEY =
  "83cf0f2896adee7eb8b5f01fcad3912212c437e0073e911fb90022d3e760183c8c4b450b6a0a6c3ac6a5776a2d1064510d1fec758c921cc22b0e17e63aaf4bcb5ed66304de9cf809bd274ca73bab4af5a6e9c76a4bc09e76eae8991ef5ece45a";
const DOMAIN = "BLS_SIG_BLS12381G1_XMD:SHA-256_SSWU_RO_NUL_";
const GENESIS_MS = 1_692_803_367_000;
const PERIOD_MS = 3000;

/** Due in the year 2974. */
export const LAST_ROUND = 10_000_000_000;

export const dueAt = (round: number): number => GENESIS_MS + PERIOD_MS * (round - 1);

export const timeOfRound = (round: number): string => new Date(dueAt(round)).toISOString().replace(".000", "");

/** The first round that is due at this time or later. One before it would be known too early. */
export const roundAt = (milliseconds: number): number => Math.ceil((milliseconds - GENESIS_MS) / PERIOD_MS) + 1;

export const addressOfRound = (round: number): string => `https://api.drand.sh/${CHAIN_HASH}/public/${round}`;

export const randomnessOf = (signature: string): string => bytesToHex(sha256(hexToBytes(signature)));

/** A round has one signature, and only its one canonical spelling passes: a second would be a second draw to choose. */
export function isSignatureOf(round: number, signature: string): boolean {
  const { Signature, hash, verify } = bls12_381.shortSignatures;
  const message = new Uint8Array(8);
  new DataView(message.buffer).setBigUint64(0, BigInt(round));
  try {
    const point = Signature.fromHex(signature);
    return Signature.toHex(point) === signature && verify(point, hash(sha256(message), DOMAIN), hexToBytes(PUBLIC_KEY));
  } catch {
    // It is no point of the group.
    return false;
  }
}
