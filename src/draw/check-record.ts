// A stored record or result is someone else's file. Every field in it is either bound by the fingerprint or recomputed,
// and there is no other: a reader would take it for part of what was checked.
import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { grouped } from "../text/words.js";
import { isWhole, tooManyEntrants } from "./entrants.js";
import type { DrawRecord } from "./format.js";
import { type Fields, isFields, parsed } from "./json.js";
import { MOST_ENTRANTS, MOST_TICKETS } from "./limits.js";
import { LAST_ROUND, timeOfRound } from "./quicknet.js";

/** Throws unless this is, or is the JSON of, a record or a result in a format that this version knows. */
export function drawFields(file: unknown, what: "record" | "result"): Fields {
  const fields = parsed(file, what);
  if (!isFields(fields) || fields.drawFormat === undefined) {
    throw new InputError(`This is not the ${what} of a draw: it has no "drawFormat".`);
  }
  if (fields.drawFormat === 1) return fields;
  throw new InputError(
    `This ${what} is in draw format ${show(fields.drawFormat)}, and this version of fairshuffle reads only format 1.`,
  );
}

export function strayField(fields: Fields, names: readonly string[], owner: string): string | undefined {
  const stray = Object.keys(fields).find((name) => !names.includes(name));
  return stray === undefined ? undefined : `${owner} has a field ${show(stray)}, which is no part of a draw.`;
}

/** A line feed or a lone surrogate would let two records share a fingerprint. */
const isLine = (text: unknown): boolean =>
  typeof text === "string" && text !== "" && !text.includes("\n") && text.isWellFormed();

function sourceFault(source: unknown): string | undefined {
  if (isFields(source) && isLine(source.event)) return strayField(source, ["event"], "The source");
  if (!isFields(source) || source.beacon !== "quicknet" || !isWhole(source.round, 1, LAST_ROUND)) {
    return `The source, ${show(source)}, is neither an event nor a round of quicknet.`;
  }
  const time = timeOfRound(source.round);
  if (source.time !== time) return `Round ${source.round} is at ${time}, but the record says ${show(source.time)}.`;
  return strayField(source, ["beacon", "round", "time"], "The source");
}

const isEntrant = (entrant: unknown): boolean =>
  isFields(entrant) &&
  isLine(entrant.name) &&
  isWhole(entrant.tickets, 1, MOST_TICKETS) &&
  Object.keys(entrant).length === 2;

/** Why this cannot be a record, if it cannot. The fingerprint is not compared here. */
export function recordFault(record: unknown): string | undefined {
  if (!isFields(record) || record.drawFormat !== 1) return "The record is missing, or is not in draw format 1.";
  const { entrants, winners } = record;
  if (!Array.isArray(entrants)) return "The record has no list of entrants.";
  if (entrants.length > MOST_ENTRANTS) throw tooManyEntrants();
  const odd = entrants.findIndex((entrant) => !isEntrant(entrant));
  if (odd >= 0) return `Entry ${odd + 1}, ${show(entrants[odd])}, is not just a name and a whole number of tickets.`;
  if (!isWhole(winners, 1, entrants.length)) {
    return `The number of winners, ${show(winners)}, is not from 1 to ${grouped(entrants.length)}.`;
  }
  return (
    sourceFault(record.source) ??
    strayField(record, ["drawFormat", "fingerprint", "winners", "source", "entrants"], "The record")
  );
}

export function fingerprintFault(record: DrawRecord, recomputed: string): string | undefined {
  if (record.fingerprint === recomputed) return undefined;
  return (
    `The record was changed: its list, tickets, number of winners and source give the fingerprint ${recomputed}, ` +
    `but it states ${show(record.fingerprint)}.`
  );
}
