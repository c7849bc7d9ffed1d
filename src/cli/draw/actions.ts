import { type AnnounceOptions, announceDraw } from "../../draw/announce.js";
import {
  type DrawSection,
  listSummary,
  placesOf,
  resultSections,
  sourceSummary,
  verdictSentence,
  verificationSections,
} from "../../draw/describe.js";
import type { DrawRecord } from "../../draw/format.js";
import { addressOfRound } from "../../draw/quicknet.js";
import { runDraw } from "../../draw/run.js";
import { openResult } from "../../draw/verify.js";
import { InputError } from "../../input-error.js";
import { printable } from "../../report/printable.js";
import { show } from "../../text/show.js";
import type { ListFlags } from "./choose-table.js";
import { drawFile } from "./draw-file.js";
import { printWarnings, sectionsText } from "./print.js";
import { readText } from "./read-file.js";
import { readList } from "./read-list.js";

const EXIT_NOT_VERIFIED = 1;

const shellWord = (path: string): string =>
  /^[\w./][\w./-]*$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;

function advice({ source }: DrawRecord, path: string, isRehearsal: boolean, hasWarnings: boolean): string[] {
  if (isRehearsal)
    return ["This is a rehearsal. For a real draw, name a time to come, and publish the fingerprint before it."];
  const deadline = "event" in source ? "the event" : source.time;
  return [
    ...(hasWarnings ? [`Read the warnings. Nothing is fixed until you publish: to start again, delete ${path}.`] : []),
    `Publish this fingerprint before ${deadline}, where entrants will see it and it cannot be edited. Publish no other for this draw.`,
    `Keep ${path}: the draw cannot be run without it.`,
  ];
}

function announcedSections(record: DrawRecord): DrawSection[] {
  const { source, entrants, fingerprint } = record;
  const ends = `The first is ${show(entrants[0].name)}, and the last ${show(entrants.at(-1)?.name)}.`;
  const wording = "Its words must leave one way to write the outcome: which numbers, and in what order.";
  return [
    { label: "Draw", lines: [`${listSummary(record)}. ${ends}`] },
    { label: "Chance", lines: [sourceSummary(record), ...("event" in source ? [wording] : [])] },
    { label: "Fingerprint", lines: [fingerprint] },
  ];
}

function nextCommand({ source }: DrawRecord, path: string): string {
  const run = `fairshuffle draw run ${printable(shellWord(path))}`;
  if ("event" in source) return `After the event:\n  ${run} --outcome "..." -o result.json\n`;
  return `After that time:\n  curl -sS ${addressOfRound(source.round)} |\n    ${run} --beacon - -o result.json\n`;
}

export async function announce(path: string, flags: AnnounceOptions & ListFlags & { output: string }): Promise<void> {
  const { winners, at, round, event, repeats, output } = flags;
  const save = drawFile(output, [path]);
  const list = await readList(path, flags);
  // Before anything else can fail: they may be the reason.
  printWarnings(list.warnings);
  const { record, warnings } = announceDraw(list.entrants, { winners, at, round, event, repeats });
  printWarnings(warnings.map(({ message }) => message));
  // Saved first: a fingerprint must never be published without its record.
  save(record);
  const isRehearsal = warnings.some(({ id }) => id === "past-round");
  const lines = advice(record, output, isRehearsal, list.warnings.length + warnings.length > 0);
  const sections = [...announcedSections(record), { label: "Now", lines }];
  process.stdout.write(`${sectionsText(sections)}\n${nextCommand(record, output)}`);
}

export async function run(path: string, flags: { beacon?: string; outcome?: string; output: string }): Promise<void> {
  if (path === "-" && flags.beacon === "-") throw new InputError("Only one of the two files can be standard input.");
  const save = drawFile(flags.output, [path, flags.beacon ?? path]);
  const record = await readText(path);
  const beacon = flags.beacon === undefined ? undefined : await readText(flags.beacon);
  const { result, warnings } = runDraw(record, { beacon, outcome: flags.outcome });
  save(result);
  printWarnings(warnings.map(({ message }) => message));
  const next = `Publish ${flags.output}, which holds the whole order. Anyone can check it with fairshuffle draw verify.`;
  process.stdout.write(sectionsText([...resultSections(result), { label: "Now", lines: [next] }]));
}

export async function verify(
  path: string,
  { fingerprint, name }: { fingerprint?: string; name?: string },
): Promise<void> {
  const opened = openResult(await readText(path), fingerprint);
  const { verification, result } = opened;
  if (!verification.verified) process.exitCode = EXIT_NOT_VERIFIED;
  const verdict = {
    label: verification.verified ? "VERIFIED" : "NOT VERIFIED",
    lines: [verdictSentence(verification, fingerprint !== undefined)],
  };
  const lookUp = result && name !== undefined ? [{ label: "Your place", lines: placesOf(result, name) }] : [];
  process.stdout.write(`${sectionsText([verdict])}\n${sectionsText([...lookUp, ...verificationSections(opened)])}`);
}
