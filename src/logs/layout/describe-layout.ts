import { range } from "../counting.js";
import { asRanges, listed, quoted } from "../phrases.js";
import { placeOf } from "../rows/row.js";
import type { Layout } from "./layout.js";
import { WIDEST_STUDIED } from "./table.js";

/** Sentences on where the items were found, and what was passed over. */
export function describeLayout(
  { view, table, header, positions }: Layout,
  fieldNames: readonly string[] | null,
): string[] {
  const { names, width } = table;
  const noun = view.source === "" && (names || width > 1) ? "column" : "cell";
  const describe = (some: number[]): string => {
    const headings = some.flatMap((position) => (names?.[position] ? [quoted(names[position])] : []));
    const named = headings.length > 3 ? `${headings[0]} to ${headings.at(-1)}` : listed(headings);
    return `${noun}${some.length > 1 ? "s" : ""} ${asRanges(some)}${named ? ` (${named})` : ""}`;
  };
  const notes = header ? [`The header is on ${placeOf(header)}.`] : [];
  const usesAll = positions.length === width && !names;
  if (view.source !== "") notes.push(`The items are ${usesAll ? "" : `${describe(positions)} of `}${view.source}.`);
  else if (!usesAll || width > 1) notes.push(`The items are in ${describe(positions)}.`);

  const used = new Set(positions);
  const unused = range(0, Math.min(width, WIDEST_STUDIED))
    .filter(
      (position) => !used.has(position) && (table.column(position).kind !== "blank" || Boolean(names?.[position])),
    )
    .map((position) =>
      names?.[position]
        ? quoted(names[position])
        : `${noun} ${position + 1} (such as ${quoted(table.rows[0][position].text)})`,
    );
  const otherFields = (fieldNames ?? [])
    .filter((name, field) => field > 0 && !view.source.includes(name))
    .filter((name) => view.source !== "" || !names?.includes(name))
    .map(quoted);
  if (unused.length + otherFields.length > 0) notes.push(`Not used: ${listed([...unused, ...otherFields])}.`);
  return notes;
}
