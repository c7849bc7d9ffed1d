import { InputError } from "../../input-error.js";
import { ascending, share } from "../counting.js";
import { textOf } from "../formats/entry.js";
import { readToken } from "../items/token.js";
import { flagsOf, type ReadOptions } from "../options.js";
import { briefList, capitalized, counted, quoted } from "../phrases.js";
import { ReadError, type Remedy } from "../read-error.js";
import { placeOf } from "../rows/row.js";
import { namesPoker } from "../words.js";
import type { Candidate } from "./candidate.js";
import { doubtsAbout, isTally, lineOfOpening, loggedOriginal } from "./doubts.js";
import { readsAsHeader } from "./header.js";
import { MINOR_SHEET, type Ranking, totalOf } from "./rank.js";
import { MARGIN } from "./score.js";
import { isTabular } from "./views.js";

const ELISION: RegExp = /^(?:\.\.\.|…)(?: \d+ more items?)?$/;
const MOST_RIVALS = 3;

export interface Choice {
  best: Candidate;
  /** Readings that are about as good. */
  rivals: Candidate[];
  /** Options under which the same cells are other rows. */
  doubts: Remedy[];
}

function nothingFound({ candidates, cells }: Ranking, { column, columns, groupBy, where }: ReadOptions): ReadError {
  if (!cells) return new ReadError("There are no shuffles to audit: the log is empty.");
  const names = cells.names?.filter(Boolean).map(quoted) ?? [];
  const present = names.length > 0 ? ` The columns are ${briefList(names, 12)}.` : "";
  const flags = flagsOf({ column, columns, groupBy, where });
  if (flags === "" || candidates.length > 0)
    return new ReadError(`Nothing shows which cells hold shuffles, if any do.${present}`, [], true);
  return new ReadError(
    `${flags} does not match the log, or leaves no shuffles.${present || ` The rows have ${counted(cells.width, "cell")} and no header; positions count from 1.`}`,
  );
}

/** Throws for logs that are known to hold no shuffles, however much they look as if they did. */
function refuseLookalikes({ sources: [source] }: Ranking, best: Candidate | undefined, options: ReadOptions): void {
  const entries = source.runs.flat();
  if (entries.length === 1 && options.header === undefined && !entries[0].lists && readsAsHeader(entries[0].cells)) {
    throw new ReadError("There are no shuffles to audit: the log is a header with no rows below it.", [
      { options: { header: 0 }, purpose: "if it is one shuffle" },
    ]);
  }
  if (options.layout !== undefined || entries.length === 0) return;
  if (isTally(entries)) {
    throw new ReadError(
      "This looks like a tally: each order stands once, beside a count. The audit needs the shuffles themselves, one a line in the order they were made.",
      [{ options: { layout: "lines" }, purpose: "if each line is one shuffle after all" }],
    );
  }
  if (
    best?.model !== "deck" &&
    !isTabular(source) &&
    share(entries.slice(0, 200), (entry) => namesPoker(textOf(entry))) > 0.05
  ) {
    throw new ReadError(
      "This looks like a poker hand history. It shows only the cards that were played on, which are no fair sample of any shuffle.",
    );
  }
}

/** Whether the other's items all lie in the pool of the best: among its names, or within its range of numbers. */
function staysInPool(best: Candidate, other: Candidate): boolean {
  const [ours, theirs] = [best, other].map(({ rows }) =>
    rows.flatMap(({ cells }) => cells.slice(0, 100).map(readToken)),
  );
  const [keys, values] = [
    new Set(ours.map(({ key }) => key)),
    ascending(ours.map(({ value }) => value).filter(Number.isFinite)),
  ];
  return (
    share(
      theirs,
      ({ key, value }) => keys.has(key) || (value >= values[0] - 1 && value <= values[values.length - 1] + 1),
    ) > 0.95
  );
}

function isRival(best: Candidate, other: Candidate): boolean {
  const [ours, theirs] = [best.plan.reading, other.plan.reading];
  const isAlike =
    ours.format === theirs.format &&
    ours.sheet === theirs.sheet &&
    ours.split === theirs.split &&
    ours.pick === theirs.pick;
  const isLaidOutAlike =
    ours.layout === theirs.layout || [ours, theirs].every(({ layout }) => layout === "across" || layout === "down");
  const overlaps =
    String(ours.fields) === String(theirs.fields) &&
    theirs.positions.slice(0, 100).some((at) => ours.positions.includes(at));
  const isSame = [0, -1].every((end) => String(best.rows.at(end)?.cells) === String(other.rows.at(end)?.cells));
  const isValid = other.validShare > 0.9 && other.model === best.model;
  return (
    isAlike &&
    isLaidOutAlike &&
    !isSame &&
    isValid &&
    other.bits > best.bits - MARGIN &&
    (other.standing === "founded" || (overlaps && (other.standing === "possible" || staysInPool(best, other))))
  );
}

/** Whether two lists hold the same shuffles under other names, as the ids and the names of one list of objects do. */
function isRenaming(best: Candidate, other: Candidate): boolean {
  if (
    !best.view.table.isList ||
    other.model !== "deck" ||
    other.rows.length !== best.rows.length ||
    other.plan.format !== best.plan.format
  )
    return false;
  const names = new Map(best.rows[0].cells.map((cell, at) => [cell, other.rows[0].cells[at]]));
  return best.rows.every(
    ({ cells }, at) => String(cells.map((cell) => names.get(cell))) === String(other.rows[at].cells),
  );
}

/** The reading to follow. Throws if there is none that can be trusted. */
export function choose(ranking: Ranking, options: ReadOptions): Choice {
  const { candidates } = ranking;
  const founded = candidates.filter(({ standing }) => standing === "founded");
  const [top]: (Candidate | undefined)[] = founded;
  refuseLookalikes(ranking, top, options);
  // A reading that explains nothing is followed only to point out the rows that spoil it.
  if (
    !top ||
    (top.bits <= 0 &&
      (top.validShare > 0.8 || top.plan.kinds[top.plan.reading.positions[0]] === "name") &&
      top !== candidates[0] &&
      !top.view.positions)
  )
    throw nothingFound(ranking, options);
  const best =
    founded.find((other) => other.plan.reading.fields[0] < top.plan.reading.fields[0] && isRenaming(top, other)) ?? top;
  const { view, plan } = best;
  // NumPy and Node print only the ends of a long array.
  if (view.table.isList && view.table.rows[0].some((cell) => ELISION.test(cell))) {
    throw new InputError(
      `${capitalized(placeOf(best.rows[0]))} has "..." where items were left out when it was printed. ` +
        "Print them all: print(*deck) in Python, or JSON.stringify(deck) in JavaScript.",
    );
  }
  const sheets = [
    ...new Set(
      founded
        .filter((other) => totalOf(other) >= MINOR_SHEET * totalOf(best))
        .map((other) => other.plan.reading.sheet ?? ""),
    ),
  ];
  if (sheets.length > 1) {
    throw new ReadError(
      `Sheets ${briefList(sheets.map(quoted), 12)} all hold shuffles.`,
      sheets.slice(0, MOST_RIVALS).map((sheet) => ({ options: { sheet }, purpose: "" })),
    );
  }
  const rivals = candidates.filter((other) => other !== best && isRival(best, other)).slice(0, MOST_RIVALS);
  const opening = options.header === undefined ? lineOfOpening(best, options) : undefined;
  if (opening !== undefined) for (const one of [best, ...rivals]) one.plan.reading.header = opening;
  const header = view.source.runs[0].find(({ line }) => line === plan.reading.header);
  plan.isHeaderAnOrder = header && plan.reading.positions.every((at) => plan.known.has(view.cellsOf(header)[at]));
  plan.reading.original = loggedOriginal(best, candidates);
  return { best, rivals, doubts: doubtsAbout(best, options) };
}
