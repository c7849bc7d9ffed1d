import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { grouped, listed } from "../text/words.js";
import type { Entrant } from "./format.js";
import { LONGEST_TEXT, MOST_ENTRANTS, MOST_NAME_BYTES, MOST_TICKETS } from "./limits.js";
import { tidy } from "./names.js";
import type { DrawWarning } from "./warning.js";

/** A name alone has one ticket. */
export type EntrantInput = string | { name: string; tickets?: number | undefined };

export const isWhole = (value: unknown, least: number, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

export const tooManyEntrants = (): InputError =>
  new InputError(`The list has more than ${grouped(MOST_ENTRANTS)} entrants, which is the limit.`);

const encoder = new TextEncoder();
/** Room for the longest name, which composing can make three times as long, at three bytes a character. */
const room = new Uint8Array(9 * LONGEST_TEXT);

const bytesInJson = (name: string): number => encoder.encodeInto(JSON.stringify(name), room).written - '""'.length;

export function checkTickets(name: string, tickets: unknown): void {
  if (isWhole(tickets, 0, MOST_TICKETS)) return;
  throw new InputError(
    `Give ${show(name)} a whole number of tickets, up to ${grouped(MOST_TICKETS)}, not ${show(tickets)}.`,
  );
}

function entrantOf(input: EntrantInput): Entrant {
  const { name: given, tickets = 1 } = typeof input === "string" ? { name: input } : { ...input };
  if (typeof given !== "string") {
    throw new InputError(`Give each entrant as a name or as { name, tickets }, not ${show(input)}.`);
  }
  if (given.length > LONGEST_TEXT) {
    throw new InputError(`A name is longer than the limit of ${grouped(LONGEST_TEXT)} characters: ${show(given)}.`);
  }
  const name = tidy(given);
  if (name === "" && typeof input !== "string") throw new InputError(`The entrant ${show(input)} has no name.`);
  checkTickets(name, tickets);
  return { name, tickets };
}

/** New objects with tidy names. Blank names and those with no tickets are left out. */
export function readEntrants(inputs: Iterable<EntrantInput>): { entrants: Entrant[]; warning?: DrawWarning } {
  if (typeof inputs === "string" || typeof inputs?.[Symbol.iterator] !== "function") {
    throw new InputError(`Give the entrants as an array of names, not ${show(inputs)}.`);
  }
  const entrants: Entrant[] = [];
  const ticketless: string[] = [];
  let bytes = 0;
  for (const input of inputs) {
    const entrant = entrantOf(input);
    if (entrant.tickets === 0) ticketless.push(show(entrant.name));
    else if (entrant.name !== "") entrants.push(entrant);
    bytes += bytesInJson(entrant.name);
    if (entrants.length > MOST_ENTRANTS) throw tooManyEntrants();
    if (bytes > MOST_NAME_BYTES)
      throw new InputError(`The names take more than the limit of ${MOST_NAME_BYTES / 1e6} MB.`);
  }
  if (entrants.length === 0)
    throw new InputError(`The list has no entrants${ticketless.length ? " with tickets" : ""}.`);
  if (ticketless.length === 0) return { entrants };
  return {
    entrants,
    warning: { id: "no-tickets", message: `Left out for having 0 tickets: ${listed(ticketless, 20)}.` },
  };
}
