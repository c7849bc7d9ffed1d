import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { grouped } from "../text/words.js";
import { isWhole } from "./entrants.js";
import type { DrawSource } from "./format.js";
import { LONGEST_TEXT } from "./limits.js";
import { tidy } from "./names.js";
import { dueAt, LAST_ROUND, roundAt, timeOfRound } from "./quicknet.js";
import type { DrawWarning } from "./warning.js";

/** Give one of the three. */
export interface SourceOptions {
  /** The first round of the beacon at or after this time. Text needs a zone: "2031-05-01T18:00+02:00". */
  at?: string | Date | undefined;
  /** A round of the beacon, by number. A past one is a rehearsal. */
  round?: number | undefined;
  /** A public event, in words that leave just one way to write its outcome. */
  event?: string | undefined;
}

/** Time to publish the fingerprint, with room for a clock that is slow. */
const LEAST_NOTICE_MINUTES = 5;
const MINUTE_MS = 60_000;
const YEAR_MS = 366 * 24 * 60 * MINUTE_MS;

const TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(?:(Z|UTC|GMT)|(?:UTC|GMT)?([+-]\d\d)(?::?(\d\d))?)?$/i;
const TIME_EXAMPLES = "2031-05-01T18:00Z for UTC, or 2031-05-01T18:00+02:00";

function parseTime(at: string | Date): number {
  const text = typeof at === "string" ? at.trim() : at?.toJSON?.();
  const [, day, minute, seconds = ":00", utc, hoursAhead, minutesAhead = "00"] = TIME.exec(text) ?? [];
  if (!day) throw new InputError(`Cannot read the time ${show(at)}. Give a date, a time and a zone: ${TIME_EXAMPLES}.`);
  if (!utc && !hoursAhead) throw new InputError(`The time ${show(at)} has no zone. Add one: ${TIME_EXAMPLES}.`);
  const time = Date.parse(`${day}T${minute}${seconds}${utc ? "Z" : `${hoursAhead}:${minutesAhead}`}`);
  // Date would take 30 February for a day in March.
  if (Number.isNaN(time) || !new Date(day).toJSON().startsWith(day)) {
    throw new InputError(`There is no such time as ${show(at)}.`);
  }
  return time;
}

function futureRound(at: string | Date): number {
  const time = parseTime(at);
  if (time > Date.now()) return roundAt(time);
  throw new InputError(`The time ${show(at)} is past. Give one to come; or, to rehearse, a past round with --round.`);
}

function roundWarning(round: number): DrawWarning | undefined {
  const wait = dueAt(round) - Date.now();
  const name = `Round ${round}, at ${timeOfRound(round)},`;
  if (wait <= 0) {
    const message = `${name} is past, so this is only a rehearsal: whoever knows the chance can try lists until one suits.`;
    return { id: "past-round", message };
  }
  if (wait < LEAST_NOTICE_MINUTES * MINUTE_MS) {
    throw new InputError(
      `${name} is too close: the fingerprint must be published first. Allow at least ${LEAST_NOTICE_MINUTES} minutes.`,
    );
  }
  if (wait < YEAR_MS) return undefined;
  return { id: "distant-round", message: `${name} is over a year away. The draw needs the beacon to be running then.` };
}

function eventSource(event: string): DrawSource {
  const words = typeof event === "string" && event.length <= LONGEST_TEXT ? tidy(event) : "";
  if (words !== "") return { event: words };
  throw new InputError(`Describe the event in 1 to ${grouped(LONGEST_TEXT)} characters, not ${show(event)}.`);
}

export function chooseSource({ at, round, event }: SourceOptions): { source: DrawSource; warning?: DrawWarning } {
  if ([at, round, event].filter((option) => option !== undefined).length !== 1) {
    throw new InputError("Give just one source of chance: --at TIME, --round N or --event TEXT.");
  }
  if (event !== undefined) return { source: eventSource(event) };
  const chosen = at === undefined ? round : futureRound(at);
  if (!isWhole(chosen, 1, LAST_ROUND)) {
    throw new InputError(`The beacon's rounds go from 1 to ${grouped(LAST_ROUND)}, and ${show(at ?? round)} is none.`);
  }
  return { source: { beacon: "quicknet", round: chosen, time: timeOfRound(chosen) }, warning: roundWarning(chosen) };
}
