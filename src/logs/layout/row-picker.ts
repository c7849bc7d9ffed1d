import { countEach, highest, range, share } from "../counting.js";
import type { Entry } from "../formats/entry.js";
import { type Kind, keyOf, readToken } from "../items/token.js";
import type { Layout } from "./layout.js";
import { withoutTrailingBlanks } from "./search.js";
import { EDGE, kindOf } from "./table.js";
import { NO_CELLS } from "./view.js";

const TOTALS = /^(?:grand )?(?:totals?|sum|summe|gesamt|average|mean|median|count)\b.{0,12}$/;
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
    const { table, positions } = layout;
    const items = table.rows
      .slice(0, Math.ceil(CELLS_THAT_SHOW_ITEMS / positions.length) + 1)
      .flatMap((row) => positions.map((position) => row[position]));
    const counts = countEach(items.map(keyOf));
    this.layout = layout;
    this.kind = kindOf(items);
    this.isClosed = share(items, ({ key }) => counts.get(key) === 1) < 0.1;
    this.known = new Set([...counts.keys()].filter((key) => key !== "" && (!this.isClosed || counts.get(key) !== 1)));
    this.isContiguous = positions.every((position, at) => position === positions[0] + at);
    this.last = highest(positions, (position) => position) ?? 0;
    this.companions = range(0, Math.min(EDGE, table.width))
      .filter((position) => !positions.includes(position))
      .map((position): [number, Kind] => [position, table.column(position).kind])
      .filter(([, kind]) => kind !== "blank");
  }

  /** The entry's items; null if it is text and not an attempt at a row. */
  pick(entry: Entry, isBeforeRows: boolean): string[] | null {
    const cells = this.layout.view.cellsOf(entry);
    const picked = this.cellsAt(withoutTrailingBlanks(cells));
    // A sheet's table need not start in its first column.
    if (this.companions.length > 0 && this.isTotals(cells.find(Boolean) ?? "")) return null;
    const isUsual =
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
    const { positions, table, view, isChosen } = this.layout;
    const { last } = this;
    // A row longer than the others has an item too many, unless what follows is a remark or has a column of its own.
    const surplus = isChosen ? 0 : cells.length - Math.max(table.width, table.names?.length ?? 0);
    const extra = surplus > 0 && (view.isList || this.isItem(cells[last + 1])) ? surplus : 0;
    if (this.isContiguous) {
      return positions[0] === 0 && last + 1 + extra >= cells.length
        ? cells
        : cells.slice(positions[0], last + 1 + extra);
    }
    const picked = positions.map((position) => cells[position] ?? "");
    return withoutTrailingBlanks(picked.concat(cells.slice(last + 1, last + 1 + extra)));
  }

  private isItem(cell: string): boolean {
    const { kind, key } = readToken(cell);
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
    const { positions, table, header, view } = this.layout;
    if (picked.length > 0 && this.isTotals(picked[0])) return false;
    const fits = ([position, kind]: [number, Kind]): boolean => {
      const own = readToken(cells[position] ?? "").kind;
      return own === kind || (kind === "name" && own !== "blank");
    };
    // In a table, an id or a date makes a row, whatever became of its items.
    const isIdentified = this.companions.some(([, kind]) => kind !== "name");
    const leading = this.companions.filter(([position]) => position < positions[0]);
    if ((header || table.names) && isIdentified && this.companions.every(fits)) return true;

    const filled = picked.filter((cell) => readToken(cell).kind !== "blank");
    const items = filled.filter((cell) => this.isItem(cell)).length;
    const words = filled.length - items;
    if (view.isList && !view.needsWhole) {
      return items > 0 || filled.length === positions.length || (cells !== NO_CELLS && filled.length === 0);
    }
    if (filled.length < positions.length && !leading.every(fits)) return false;
    const isFull = filled.length === positions.length && withoutTrailingBlanks(cells).length === table.width;
    // Other names in every place are a row; "Done in 3 s" is not, though it may have as many words.
    const areNames = filled.every((cell) => readToken(cell).kind !== "number");
    if (this.kind === "name" && isFull && (items > 0 || (areNames && !isBeforeRows)))
      return positions.length > 1 || readToken(filled[0]).kind !== "other";
    if (words === 1 && items > 0 && this.known.has(readToken(filled[0]).key)) return true;
    return items > words && (words === 0 || !isBeforeRows || filled.length >= positions.length - 1);
  }
}
