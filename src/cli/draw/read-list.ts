// Nothing that may be an entrant is dropped on a guess. What looks wrong is kept, and pointed out.
import { tooManyEntrants } from "../../draw/entrants.js";
import type { Entrant } from "../../draw/format.js";
import { MOST_ENTRANTS } from "../../draw/limits.js";
import { tidy } from "../../draw/names.js";
import { InputError } from "../../input-error.js";
import type { Entry } from "../../logs/formats/entry.js";
import { show } from "../../text/show.js";
import { grouped, listed } from "../../text/words.js";
import { chooseLayout, filled, type Layout, type ListFlags, likelyTable } from "./choose-table.js";
import { openList } from "./open-list.js";
import { withFile } from "./read-file.js";

export interface List {
  entrants: Entrant[];
  warnings: string[];
}

const ROWS_SHOWN = 10;

const HEADING =
  /^(?:(?:full|first|last|user) ?)?(?:names?|e-?mail(?: address)?|entrants?|participants?|nom|nombre|nome|naam):?$/i;
/** A sum, a comment, a spreadsheet's error, half of a quoted cell, a rule, or the start of rich text or a web page. */
const NO_NAME =
  /^(?:(?:grand |sub)?totals?\b[\d\s:]*$|# |\/\/|#N\/A$|#[A-Z/0]+[!?]$|"[^"]*$|\{\\rtf|<!doctype|[\p{P}\s=+|~]+$)/iu;
const TICKETS_HEADING = /\b(?:tickets|entries|chances|weight)\b/i;

const placeOf = ({ line, place }: Entry): string => place ?? `line ${line}`;

/** "3.0" is 3, but "1.000" and "1,000" are 1 in one country and a thousand in the next. */
function ticketsIn(row: Entry, cell: number, name: string): number {
  const text = row.cells[cell] ?? "";
  const plain = tidy(text).replace(/[０-９]/g, (digit) => digit.normalize("NFKC"));
  const digits = /^(\d+|\d{1,3}(?: \d{3})+)(?:[.,]00?)?$/.exec(plain)?.[1];
  if (digits) return Number(digits.replaceAll(" ", ""));
  throw new InputError(
    `On ${placeOf(row)}, ${show(name)} has ${text.trim() === "" ? "nothing" : show(text)} for tickets. ` +
      `Write a whole number, in digits alone${row.line === 1 ? "; or, if this is the heading, give it to --tickets" : ""}.`,
  );
}

/** A delimiter in a name that lacks its quotes would cut the name short, and shift the cells after it. */
function checkWidth(row: Entry, header: Entry): void {
  if (row.cells.length <= header.cells.length || filled(row.cells.slice(header.cells.length)).length === 0) return;
  throw new InputError(
    `On ${placeOf(row)} there are more cells than headings: ${listed(row.cells.map(show), 10)}. ` +
      "Put quotes around a cell that holds the delimiter, or add the missing heading.",
  );
}

/** Counts rows of one kind, and keeps the first few for a warning. */
class Noticed {
  private readonly shown: string[] = [];
  private count: number = 0;

  add(row: Entry, text: string): void {
    if (this.count++ < ROWS_SHOWN) this.shown.push(`${placeOf(row)} (${show(text)})`);
  }

  warnings(lead: string, advice: string = ""): string[] {
    const more = this.count > ROWS_SHOWN ? [`${grouped(this.count - ROWS_SHOWN)} more`] : [];
    return this.count === 0 ? [] : [`${lead}: ${listed([...this.shown, ...more], ROWS_SHOWN + 1)}.${advice}`];
  }
}

async function readRows({ table, header, names, tickets }: Layout): Promise<List> {
  const entrants: Entrant[] = [];
  const [above, nameless, doubtful] = [new Noticed(), new Noticed(), new Noticed()];
  const nameIn = ({ cells }: Entry): string => tidy(names.map((cell) => cells[cell] ?? "").join(" "));
  const heading = header && nameIn(header);
  await table.read((row) => {
    if (header && row.line <= header.line) {
      if (row.line < header.line) above.add(row, filled(row.cells).join(" "));
      return;
    }
    if (header) checkWidth(row, header);
    const name = nameIn(row);
    if (name === "") {
      if (tidy(row.cells.join("")) !== "") nameless.add(row, filled(row.cells).join(" "));
      return;
    }
    // A line break in a name may be two names in one cell, or rows that a stray quote has swallowed.
    const isBroken = names.some((cell) => row.cells[cell]?.trim().includes("\n"));
    if (isBroken || name === heading || HEADING.test(name) || NO_NAME.test(name)) doubtful.add(row, name);
    entrants.push({ name, tickets: tickets === undefined ? 1 : ticketsIn(row, tickets, name) });
    if (entrants.length > MOST_ENTRANTS) throw tooManyEntrants();
  });
  const unused = tickets === undefined ? header?.cells.find((cell) => TICKETS_HEADING.test(cell)) : undefined;
  return {
    entrants,
    warnings: [
      ...doubtful.warnings(
        "Entered as a name, but may not be one",
        header ? "" : " If one is a heading, give it to --column.",
      ),
      ...nameless.warnings("Left out for having no name"),
      ...above.warnings("Left out for standing above the headings"),
      ...(unused ? [`Everyone has one ticket. To use the column ${show(unused)}, give it to --tickets.`] : []),
    ],
  };
}

export function readList(path: string, flags: ListFlags): Promise<List> {
  return withFile(path, async (bytes) => {
    const notes = new Set<string>();
    // Of what the decoder says, only a guess at the encoding matters here.
    const list = await openList(bytes, (note) => note.includes("Windows-1252") && notes.add(note));
    const layout = chooseLayout(list, flags, /\.[ct]sv$/i.test(path));
    if ("lines" in list && layout.table === list.lines && !flags.column && likelyTable(list.delimited)) {
      notes.add("Each whole line counts as a name. If this is a table, choose the names with --column.");
    }
    const { entrants, warnings } = await readRows(layout);
    return { entrants, warnings: [...notes, ...warnings] };
  });
}
