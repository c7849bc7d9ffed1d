// Draw format 1, as docs/draw.md gives it. It is frozen: a stored result must verify for ever.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { weightedShuffle } from "../shuffle/weighted-shuffle.js";
import { CHAIN_HASH } from "./quicknet.js";

export interface Entrant {
  name: string;
  tickets: number;
}

/** A round of the drand quicknet beacon, with the time at which it is due; or a public event, in words. */
export type DrawSource = { beacon: "quicknet"; round: number; time: string } | { event: string };

/** All that is fixed before the chance is known. */
export interface DrawRecord {
  drawFormat: 1;
  /** A SHA-256 digest, in hex, of everything else here. */
  fingerprint: string;
  winners: number;
  source: DrawSource;
  entrants: Entrant[];
}

/** Places and entries count from 1. The entry tells apart entrants who share a name. */
export interface DrawPlace {
  place: number;
  entry: number;
  name: string;
}

export interface DrawResult {
  drawFormat: 1;
  winners: string[];
  /** The round's signature in hex, or the event's outcome in canonical form. */
  outcome: string;
  /** Every entrant: the winners, and then their substitutes. */
  order: DrawPlace[];
  record: DrawRecord;
}

const LINES_A_PIECE = 4096;

export function fingerprintOf({ winners, source, entrants }: Omit<DrawRecord, "drawFormat" | "fingerprint">): string {
  const chance = "event" in source ? `event ${source.event}` : `drand ${CHAIN_HASH} ${source.round}`;
  const head = `fairshuffle draw 1 record\nwinners ${winners}\n${chance}\nentrants ${entrants.length}\n`;
  const hash = sha256.create().update(utf8ToBytes(head));
  for (let start = 0; start < entrants.length; start += LINES_A_PIECE) {
    const lines = entrants.slice(start, start + LINES_A_PIECE).map(({ name, tickets }) => `${tickets} ${name}\n`);
    hash.update(utf8ToBytes(lines.join("")));
  }
  return bytesToHex(hash.digest());
}

/** The entrants' indices, in the order that they are drawn. */
export function drawnOrder(entrants: readonly Entrant[], fingerprint: string, outcome: string): number[] {
  const seed = `fairshuffle draw 1 seed\n${fingerprint}\n${outcome}\n`;
  return weightedShuffle(entrants.keys(), (index) => entrants[index].tickets, { seed });
}
