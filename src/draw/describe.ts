// What the terminal and the playground say of a draw. The lines hold users' text as it is: whoever shows them escapes it.
import { show } from "../text/show.js";
import { counted, grouped } from "../text/words.js";
import type { DrawPlace, DrawRecord, DrawResult } from "./format.js";
import { nameKey, tidy } from "./names.js";
import type { OpenedResult, Verification } from "./verify.js";
import type { DrawWarning } from "./warning.js";

export interface DrawSection {
  label: string;
  lines: string[];
}

const WINNERS_SHOWN = 100;
const SUBSTITUTES_SHOWN = 3;
const MATCHES_SHOWN = 10;

const andMore = (count: number, shown: number): string[] =>
  count > shown ? [`and ${grouped(count - shown)} more`] : [];

function entryOf({ entrants }: DrawRecord, entry: number): string {
  const { tickets } = entrants[entry - 1];
  return `entry ${entry}${tickets > 1 ? `, ${counted(tickets, "ticket")}` : ""}`;
}

export function listSummary({ entrants, winners }: DrawRecord): string {
  const total = entrants.reduce((sum, { tickets }) => sum + tickets, 0);
  const tickets = total > entrants.length ? ` with ${counted(total, "ticket")}` : "";
  return `${counted(winners, "winner")} from ${counted(entrants.length, "entrant")}${tickets}`;
}

export const sourceSummary = ({ source }: DrawRecord): string =>
  "event" in source ? `The event "${source.event}"` : `Round ${source.round} of drand quicknet, at ${source.time}`;

export const warningSection = (warnings: Pick<DrawWarning, "message">[]): DrawSection => ({
  label: "Warning",
  lines: warnings.map(({ message }) => message),
});

export function resultSections({ record, order, outcome }: DrawResult): DrawSection[] {
  const { winners, source, fingerprint } = record;
  const lineOf = ({ place, entry, name }: DrawPlace): string => `${place}. ${name} (${entryOf(record, entry)})`;
  const shown = order.slice(0, Math.min(winners, WINNERS_SHOWN));
  return [
    { label: winners === 1 ? "Winner" : "Winners", lines: [...shown.map(lineOf), ...andMore(winners, WINNERS_SHOWN)] },
    { label: "Next in line", lines: order.slice(winners, winners + SUBSTITUTES_SHOWN).map(lineOf) },
    { label: "Draw", lines: [listSummary(record)] },
    { label: "Chance", lines: [sourceSummary(record), ...("event" in source ? [`Its outcome: ${outcome}`] : [])] },
    { label: "Fingerprint", lines: [fingerprint] },
  ];
}

export function verdictSentence({ verified }: Verification, isCompared: boolean): string {
  if (!verified) return "Do not rely on this result.";
  return isCompared
    ? "The order follows from the list and the chance, and the fingerprint is the one that you gave."
    : "The order follows from the list and the chance in this file. Now compare its fingerprint with the published one.";
}

export function verificationSections({ result, verification }: OpenedResult): DrawSection[] {
  const { differences, warnings, cannotKnow } = verification;
  if (!result) return [{ label: "What differs", lines: differences }];
  return [warningSection(warnings), ...resultSections(result), { label: "Cannot know", lines: cannotKnow }];
}

const searchKey = (name: string): string =>
  nameKey(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");

/** The places of those who have this name, and then of those whose name holds it. Capitals and accents do not matter. */
export function placesOf({ record, order }: DrawResult, name: string): string[] {
  const wanted = searchKey(tidy(name));
  const partly = wanted === "" ? [] : order.filter((place) => searchKey(place.name).includes(wanted));
  if (partly.length === 0) return [`No entrant's name holds ${show(name)}.`];
  const isWholly = (place: DrawPlace): boolean => searchKey(place.name) === wanted;
  const matches = partly.filter(isWholly).concat(partly.filter((place) => !isWholly(place)));
  const lines = matches.slice(0, MATCHES_SHOWN).map(({ place, entry, name }) => {
    const fate = place <= record.winners ? "a winner" : `substitute ${grouped(place - record.winners)}`;
    return `${name} (${entryOf(record, entry)}): place ${grouped(place)} of ${grouped(order.length)}, ${fate}`;
  });
  return [...lines, ...andMore(matches.length, MATCHES_SHOWN)];
}
