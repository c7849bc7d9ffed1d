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
  const { names, width }: Layout["table"] = table;
  const noun: string = view.source === "" && (names || width > 1) ? "column" : "cell";
  const describe = (some: number[]): string => {
    const headings: string[] = some.flatMap((position: number): string[] =>
      names?.[position] ? [quoted(names[position])] : [],
    );
    const named: string = headings.length > 3 ? `${headings[0]} to ${headings.at(-1)}` : listed(headings);
    return `${noun}${some.length > 1 ? "s" : ""} ${asRanges(some)}${named ? ` (${named})` : ""}`;
  };
  const notes: string[] = header ? [`The header is on ${placeOf(header)}.`] : [];
  const usesAll: boolean = positions.length === width && !names;
  if (view.source !== "") notes.push(`The items are ${usesAll ? "" : `${describe(positions)} of `}${view.source}.`);
  else if (!usesAll || width > 1) notes.push(`The items are in ${describe(positions)}.`);

  const used: Set<number> = new Set(positions);
  const unused: string[] = range(0, Math.min(width, WIDEST_STUDIED))
    .filter(
      (position: number): boolean =>
        !used.has(position) && (table.column(position).kind !== "blank" || Boolean(names?.[position])),
    )
    .map((position: number): string =>
      names?.[position]
        ? quoted(names[position])
        : `${noun} ${position + 1} (such as ${quoted(table.rows[0][position].text)})`,
    );
  const otherFields: string[] = (fieldNames ?? [])
    .filter((name: string, field: number): boolean => field > 0 && !view.source.includes(name))
    .filter((name: string): boolean => view.source !== "" || !names?.includes(name))
    .map(quoted);
  if (unused.length + otherFields.length > 0) notes.push(`Not used: ${listed([...unused, ...otherFields])}.`);
  return notes;
}
