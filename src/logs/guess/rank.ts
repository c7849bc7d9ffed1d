import { highest } from "../counting.js";
import { folded } from "../items/token.js";
import type { ReadOptions } from "../options.js";
import { patternOf } from "../reading.js";
import { type Candidate, linesIn } from "./candidate.js";
import { findBeforeLabels, findTitles } from "./header.js";
import { lineCandidates } from "./line-candidates.js";
import { sequenceCandidates } from "./sequence-candidates.js";
import { type Cells, isBalanced, isTabular, type Source, viewsOf } from "./views.js";

/** A sheet of notes may pass for a short list of names, so one this much smaller than another does not count. */
export const MINOR_SHEET = 0.1;

export interface Ranking {
  sources: Source[];
  /** The best first. */
  candidates: Candidate[];
  /** What the lines hold, for messages. */
  cells: Cells | undefined;
}

/** For a whole log, since formats differ in what they take for a line. Rounded, so that equal readings tie. */
export const totalOf = ({ bits, view }: Candidate): number => Number((bits * linesIn(view.source.runs)).toPrecision(9));

/** {"day": [...], "rank": [...]} has one entry for each key, so choosing a column is passing over the others. */
function withKeyChosen({ runs: [entries] }: Source, options: ReadOptions): ReadOptions {
  const others = entries.filter(({ label = "" }) => folded(label) !== folded(`${options.column}:`));
  return others.length === entries.length
    ? options
    : { ...options, column: undefined, columns: "list:1-", ignore: others.map(patternOf) };
}

function candidatesOf(source: Source, options: ReadOptions, seen: Cells[]): Candidate[] {
  const entries = source.runs.flat();
  const ignore = options.ignore ?? findBeforeLabels(entries);
  const views = viewsOf(source, ignore, options, seen);
  const lines = views.flatMap((view) => lineCandidates(view, options));
  // Lines that are shuffles are not the items of a larger one.
  const isShuffles = ({ model, standing, validShare, rows, view }: Candidate): boolean =>
    (model === "deck" || model === "constant") &&
    standing === "founded" &&
    validShare * rows.length > 0.8 * linesIn(view.spread);
  const isOneShuffle = ({ model, validShare }: Candidate): boolean =>
    entries.length === 1 && model === "single" && validShare === 1;
  if (
    options.pick === undefined &&
    lines.some((one) => isShuffles(one) || (isOneShuffle(one) && one.standing === "founded"))
  )
    return lines;
  const titles = options.ignore ?? (source.format.name === "text" ? findTitles(entries) : []);
  const untitled = String(titles) === String(ignore) ? views : viewsOf(source, titles, options, seen);
  const draws = lines.filter(({ standing, bits, rows }) => standing === "founded" && bits > 0 && rows.length > 1);

  return [
    ...lines,
    ...untitled.flatMap((view) =>
      sequenceCandidates(
        view,
        options,
        draws.some((one) => one.view === view),
      ),
    ),
  ];
}

/** Every reading of a log that the options allow. Between equals, the earlier format and split win. */
export function rank(sources: Source[], options: ReadOptions): Ranking {
  const largest = Math.max(...sources.map(({ runs }) => linesIn(runs)));
  const seen: Cells[] = [];
  let found: Candidate[] = [];
  let table: Source | undefined;
  for (const source of sources) {
    const { runs, sheet, format } = source;
    if (linesIn(runs) === 0 || (sheet !== undefined && linesIn(runs) < MINOR_SHEET * largest)) continue;
    // A well-formed table is a table, whatever its cells hold. Only a label before the first cell calls for plain text.
    if (table && (seen[0].names || (format.fieldNames && isBalanced(table)))) continue;
    const own = candidatesOf(source, withKeyChosen(source, options), seen);
    found = found.concat(own.filter(({ view }) => !table || format.name !== "text" || view.reading.split !== "none"));
    if (sheet === undefined && !format.fieldNames && isTabular(source)) table = source;
  }
  const cells = seen.find(({ names }) => names) ?? highest(seen, ({ width }) => width);
  return { sources, candidates: found.sort((a, b) => totalOf(b) - totalOf(a)), cells };
}
