import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { drawFields, fingerprintFault, recordFault } from "./check-record.js";
import { type DrawRecord, type DrawResult, type DrawSource, drawnOrder, fingerprintOf } from "./format.js";
import { isFields, parsed } from "./json.js";
import { checkOptionNames } from "./option-names.js";
import { canonicalOutcome, littleChance } from "./outcome.js";
import { addressOfRound, isSignatureOf, randomnessOf } from "./quicknet.js";
import type { DrawWarning } from "./warning.js";

/** Give the one that the record's source calls for. */
export interface RunOptions {
  /** What the round's address answers: its JSON, or that parsed. */
  beacon?: string | { round: number; signature: string } | undefined;
  /** The event's outcome, in numbers and words. */
  outcome?: string | undefined;
}

export interface DrawRun {
  result: DrawResult;
  warnings: DrawWarning[];
}

function checkedRecord(file: DrawRecord | string): DrawRecord {
  const fields = drawFields(file, "record");
  if ("record" in fields) throw new InputError("This is a result already. Check it with: fairshuffle draw verify");
  const record = fields as unknown as DrawRecord;
  const fault = recordFault(record) ?? fingerprintFault(record, fingerprintOf(record));
  if (fault) throw new InputError(`${fault} Use the record as it was announced.`);
  return record;
}

function checkedSignature(beacon: unknown, round: number): string {
  const answer = parsed(beacon, "beacon's answer");
  if (!isFields(answer) || typeof answer.signature !== "string") {
    throw new InputError(`The beacon's answer has no signature: ${show(answer)}.`);
  }
  if (answer.round !== round) throw new InputError(`The beacon's answer is for round ${show(answer.round)}.`);
  const signature = answer.signature.toLowerCase();
  if (!isSignatureOf(round, signature)) {
    throw new InputError("The signature is not quicknet's for this round: it is damaged, forged or another beacon's.");
  }
  if (answer.randomness !== undefined && `${answer.randomness}`.toLowerCase() !== randomnessOf(signature)) {
    throw new InputError("The beacon's answer was changed: its randomness does not follow from its signature.");
  }
  return signature;
}

function outcomeOf(source: DrawSource, { beacon, outcome }: RunOptions): string {
  if ("event" in source) {
    if (outcome !== undefined && beacon === undefined) return canonicalOutcome(outcome);
    throw new InputError(`This draw takes its chance from an event, ${show(source.event)}. Give only --outcome.`);
  }
  const needs = `This draw needs round ${source.round}, due at ${source.time}, from ${addressOfRound(source.round)}`;
  if (beacon === undefined || outcome !== undefined) throw new InputError(`Give only --beacon. ${needs}`);
  try {
    return checkedSignature(beacon, source.round);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.message}\n${needs}`) : error;
  }
}

/** Draws the whole order from an announced record, or its JSON, and the chance that it named. */
export function runDraw(announced: DrawRecord | string, options: RunOptions): DrawRun {
  checkOptionNames(options, ["beacon", "outcome"]);
  const record = checkedRecord(announced);
  const { entrants, source } = record;
  const outcome = outcomeOf(source, options);
  const order = drawnOrder(entrants, record.fingerprint, outcome).map((index, at) => ({
    place: at + 1,
    entry: index + 1,
    name: entrants[index].name,
  }));
  const winners = order.slice(0, record.winners).map(({ name }) => name);
  const warning = "event" in source ? littleChance(outcome, entrants) : undefined;
  return { result: { drawFormat: 1, winners, outcome, order, record }, warnings: warning ? [warning] : [] };
}
