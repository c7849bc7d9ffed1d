import { countEach, highest, range, share } from "../counting.js";
import type { Entry } from "../formats/entry.js";
import { type Kind, keyOf, readToken, type Token } from "../items/token.js";
import type { Layout } from "./layout.js";
import { withoutTrailingBlanks } from "./search.js";
import { EDGE, kindOf } from "./table.js";
import { NO_CELLS } from "./view.js";

const TOTALS: RegExp = /^(?:grand )?(?:totals?|sum|summe|gesamt|average|mean|median|count)\b.{0,12}$/;
const CELLS_THAT_SHOW_ITEMS = 100_000;

/** Takes the items out of an entry, and tells rows, even faulty ones, from titles, footers and other text. */
export class RowPicker {
  private readonly layout: Layout;
  private readonly kind: Kind;
  private readonly known: Set<string>;
  /** The sample shows nearly every item there is. */
  private readonly isClosed: boolean;
  private readonly isContiguous: boolean;
  private readonly last: number;
  /** The columns before the items, which a row fills as the others do. */
  private readonly companions: [position: number, kind: Kind][];

  constructor(layout: Layout) {
    const { table, positions }: Layout = layout;
    const items: Token[] = table.rows
      .slice(0, Math.ceil(CELLS_THAT_SHOW_ITEMS / positions.length) + 1)
      .flatMap((row: Token[]): Token[] => positions.map((position: number): Token => row[position]));
    const counts: Map<string, number> = countEach(items.map(keyOf));
    this.layout = layout;
    this.kind = kindOf(items);
    this.isClosed = share(items, ({ key }: Token): boolean => counts.get(key) === 1) < 0.1;
    this.known = new Set(
      [...counts.keys()].filter((key: string): boolean => key !== "" && (!this.isClosed || counts.get(key) !== 1)),
    );
    this.isContiguous = positions.every((position: number, at: number): boolean => position === positions[0] + at);
    this.last = highest(positions, (position: number): number => position) ?? 0;
    this.companions = range(0, Math.min(EDGE, table.width))
      .filter((position: number): boolean => !positions.includes(position))
      .map((position: number): [number, Kind] => [position, table.column(position).kind])
      .filter(([, kind]: [number, Kind]): boolean => kind !== "blank");
  }

  /** The entry's items; null if it is text and not an attempt at a row. */
  pick(entry: Entry, isBeforeRows: boolean): string[] | null {
    const cells: string[] = this.layout.view.cellsOf(entry);
    const picked: string[] = this.cellsAt(withoutTrailingBlanks(cells));
    // A sheet's table need not start in its first column.
    if (this.companions.length > 0 && this.isTotals(cells.find(Boolean) ?? "")) return null;
    const isUsual: boolean =
      picked.length === this.layout.positions.length &&
      this.isItem(picked[0]) &&
      this.isItem(picked[picked.length - 1]);
    if (
      isUsual &&
      (this.isClosed || this.kind !== "name" || !this.isTotals(picked[0])) &&
      (picked.length > 2 || this.hasUsualStart(cells))
    )
      return picked;
    return this.isFaultyRow(cells, picked, isBeforeRows) ? (picked.length > 0 ? picked : [""]) : null;
  }

  private cellsAt(cells: string[]): string[] {
    const { positions, table, view, isChosen }: Layout = this.layout;
    const { last }: RowPicker = this;
    // A row longer than the others has an item too many, unless what follows is a remark or has a column of its own.
    const surplus: number = isChosen ? 0 : cells.length - Math.max(table.width, table.names?.length ?? 0);
    const extra: number = surplus > 0 && (view.isList || this.isItem(cells[last + 1])) ? surplus : 0;
    if (this.isContiguous) {
      return positions[0] === 0 && last + 1 + extra >= cells.length
        ? cells
        : cells.slice(positions[0], last + 1 + extra);
    }
    const picked: string[] = positions.map((position: number): string => cells[position] ?? "");
    return withoutTrailingBlanks(picked.concat(cells.slice(last + 1, last + 1 + extra)));
  }

  private isItem(cell: string): boolean {
    const { kind, key }: Token = readToken(cell);
    if (this.kind !== "name") return kind === this.kind;
    return this.isClosed ? this.known.has(key) : kind !== "blank" && kind !== "other";
  }

  private isTotals(cell: string): boolean {
    return (
      /^\s*[a-z]/i.test(cell) &&
      TOTALS.test(readToken(cell).key) &&
      !(this.isClosed && this.known.has(readToken(cell).key))
    );
  }

  /** "Generated 1000 shuffles" has a number where "Hand 12" has. */
  private hasUsualStart(cells: string[]): boolean {
    return (
      this.companions.length === 0 ||
      withoutTrailingBlanks(cells).length >= this.layout.table.width ||
      this.layout.header !== null
    );
  }

  private isFaultyRow(cells: string[], picked: string[], isBeforeRows: boolean): boolean {
    const { positions, table, header, view }: Layout = this.layout;
    if (picked.length > 0 && this.isTotals(picked[0])) return false;
    const fits = ([position, kind]: [number, Kind]): boolean => {
      const own: Kind = readToken(cells[position] ?? "").kind;
      return own === kind || (kind === "name" && own !== "blank");
    };
    // In a table, an id or a date makes a row, whatever became of its items.
    const isIdentified: boolean = this.companions.some(([, kind]: [number, Kind]): boolean => kind !== "name");
    const leading: [number, Kind][] = this.companions.filter(
      ([position]: [number, Kind]): boolean => position < positions[0],
    );
    if ((header || table.names) && isIdentified && this.companions.every(fits)) return true;

    const filled: string[] = picked.filter((cell: string): boolean => readToken(cell).kind !== "blank");
    const items: number = filled.filter((cell: string): boolean => this.isItem(cell)).length;
    const words: number = filled.length - items;
    if (view.isList && !view.needsWhole) {
      return items > 0 || filled.length === positions.length || (cells !== NO_CELLS && filled.length === 0);
    }
    if (filled.length < positions.length && !leading.every(fits)) return false;
    const isFull: boolean = filled.length === positions.length && withoutTrailingBlanks(cells).length === table.width;
    // Other names in every place are a row; "Done in 3 s" is not, though it may have as many words.
    const areNames: boolean = filled.every((cell: string): boolean => readToken(cell).kind !== "number");
    if (this.kind === "name" && isFull && (items > 0 || (areNames && !isBeforeRows)))
      return positions.length > 1 || readToken(filled[0]).kind !== "other";
    if (words === 1 && items > 0 && this.known.has(readToken(filled[0]).key)) return true;
    return items > words && (words === 0 || !isBeforeRows || filled.length >= positions.length - 1);
  }
}
