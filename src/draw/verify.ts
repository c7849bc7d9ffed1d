import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { counted, grouped } from "../text/words.js";
import { drawFields, fingerprintFault, recordFault, strayField } from "./check-record.js";
import { type DrawRecord, type DrawResult, type DrawSource, drawnOrder, fingerprintOf } from "./format.js";
import { type Fields, fieldsHeld, fieldsWritten, isFields } from "./json.js";
import { checkOptionNames } from "./option-names.js";
import { isCanonical, littleChance } from "./outcome.js";
import { isSignatureOf } from "./quicknet.js";
import { settleRepeats } from "./repeats.js";
import type { DrawWarning } from "./warning.js";

export interface VerifyOptions {
  /** The one that was published. Without it, a result that was made afresh from another list verifies too. */
  fingerprint?: string | undefined;
}

export interface Verification {
  verified: boolean;
  /** What is wrong, in sentences. Empty if the result is verified. */
  differences: string[];
  /** What no file can show, and a person must still check, in sentences. Empty if the result is not verified. */
  cannotKnow: string[];
  warnings: DrawWarning[];
}

export interface OpenedResult {
  verification: Verification;
  result?: DrawResult;
}

function readFingerprint(text: string): string {
  const digits = `${text}`.replace(/\s/g, "").toLowerCase();
  if (/^[\da-f]{64}$/.test(digits)) return digits;
  throw new InputError(`Give the whole fingerprint, 64 characters of 0-9 and a-f, not ${show(text)}.`);
}

function outcomeFault(source: DrawSource, outcome: unknown): string | undefined {
  if ("event" in source) {
    if (typeof outcome === "string" && isCanonical(outcome)) return undefined;
    return `The outcome, ${show(outcome)}, is not in canonical form.`;
  }
  if (typeof outcome === "string" && isSignatureOf(source.round, outcome)) return undefined;
  return `The outcome is not the beacon's signature for round ${source.round}.`;
}

/** Compares a list in the file, place by place, with the one that the draw gives. */
function listFault(
  what: string,
  stated: unknown,
  length: number,
  isRight: (stated: unknown, at: number) => boolean,
  drawnAt: (at: number) => string,
): string | undefined {
  if (!Array.isArray(stated)) return `${what} is missing.`;
  let [first, wrong] = [0, 0];
  for (let at = Math.min(length, stated.length) - 1; at >= 0; at--) {
    if (!isRight(stated[at], at)) [first, wrong] = [at, wrong + 1];
  }
  if (wrong > 0) {
    return `${what} differs in ${counted(wrong, "place")}. Place ${grouped(first + 1)} goes to ${drawnAt(first)}, but the file has ${show(stated[first])}.`;
  }
  return stated.length === length
    ? undefined
    : `${what} has ${counted(stated.length, "place")}, not ${grouped(length)}.`;
}

function orderFaults(result: Fields, { entrants, winners }: DrawRecord, drawn: number[]): (string | undefined)[] {
  const nameAt = (at: number): string => entrants[drawn[at]].name;
  const drawnAt = (at: number): string => `${show(nameAt(at))} (entry ${drawn[at] + 1})`;
  const isPlace = (stated: unknown, at: number): boolean =>
    isFields(stated) &&
    stated.place === at + 1 &&
    stated.entry === drawn[at] + 1 &&
    stated.name === nameAt(at) &&
    Object.keys(stated).length === 3;
  return [
    listFault("The list of winners", result.winners, winners, (stated, at) => stated === nameAt(at), drawnAt),
    listFault("The order", result.order, drawn.length, isPlace, drawnAt),
  ];
}

function differencesIn(result: Fields, published: string | undefined): string[] {
  const malformed = recordFault(result.record);
  if (malformed) return [malformed];
  const record = result.record as DrawRecord;
  const fingerprint = fingerprintOf(record);
  const ofInputs = [fingerprintFault(record, fingerprint), outcomeFault(record.source, result.outcome)];
  return [
    (published ?? fingerprint) === fingerprint
      ? undefined
      : `This draw has the fingerprint ${fingerprint}, and not the one that you gave, ${published}.`,
    ...ofInputs,
    // An order from a changed record or a false outcome would name winners who are none.
    ...(ofInputs.some(Boolean)
      ? []
      : orderFaults(result, record, drawnOrder(record.entrants, fingerprint, result.outcome as string))),
    strayField(result, ["drawFormat", "winners", "outcome", "order", "record"], "The result"),
  ].filter((difference) => difference !== undefined);
}

function cannotKnow(source: DrawSource): string[] {
  const time = "event" in source ? "the event" : source.time;
  return [
    `That this fingerprint was published before ${time}. After that, anyone could have tried lists until one suited.`,
    "That it was the only one published for this draw. With several, the organiser could have chosen among the results.",
    ...("event" in source ? ["That this is the event's true outcome, whole and in the order that was announced."] : []),
  ];
}

/** Like `verifyDraw`, and hands on the result if it is verified, so that a large file is parsed once. */
export function openResult(file: DrawResult | string, fingerprint: string | undefined): OpenedResult {
  const published = fingerprint === undefined ? undefined : readFingerprint(fingerprint);
  const fields = drawFields(file, "result");
  if ("entrants" in fields && !("record" in fields)) {
    throw new InputError("This is a draw's record, which has no result yet. Verify the file that `draw run` writes.");
  }
  const differences = differencesIn(fields, published);
  if (differences.length === 0 && typeof file === "string" && fieldsWritten(file) !== fieldsHeld(fields)) {
    differences.push("A field is written twice, so the file may show one thing and be checked as another.");
  }
  if (differences.length > 0) return { verification: { verified: false, differences, cannotKnow: [], warnings: [] } };
  const result = fields as unknown as DrawResult;
  const { source, entrants } = result.record;
  const warnings = [
    "event" in source ? littleChance(result.outcome, entrants) : undefined,
    settleRepeats(entrants, "keep").warning,
  ].filter((warning) => warning !== undefined);
  return { verification: { verified: true, differences, cannotKnow: cannotKnow(source), warnings }, result };
}

/** Recomputes a result, given parsed or as JSON. It throws only if that is not a draw's result at all. */
export function verifyDraw(result: DrawResult | string, options: VerifyOptions = {}): Verification {
  checkOptionNames(options, ["fingerprint"]);
  return openResult(result, options.fingerprint).verification;
}
