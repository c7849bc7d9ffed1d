import { commonest, countEach, range, share } from "../counting.js";
import { type Kind, keyOf, type Token } from "../items/token.js";

/** Past this width only the columns near the two ends are looked at one by one. */
export const WIDEST_STUDIED = 1_000;
/** Ids, dates and comments are looked for among this many columns at each end. */
export const EDGE = 24;

export interface Column {
  tokens: Token[];
  kind: Kind;
  /** How often each key occurs. */
  counts: Map<string, number>;
}

/** The kind of most of the tokens. A mixture, such as 2 to 10 with J, Q, K and A, counts as names. */
export function kindOf(tokens: readonly Token[]): Kind {
  const filled = tokens.filter((token) => token.kind !== "blank");
  if (filled.length * 2 <= tokens.length) return "blank";
  const [kind, count] = commonest(filled.map((token) => token.kind));
  return count >= (kind === "other" ? 0.5 : 0.85) * filled.length ? kind : "name";
}

/** Sample rows of equal width, with what is known about their columns. */
export class Table {
  readonly rows: Token[][];
  readonly width: number;
  readonly names: readonly string[] | null;
  /** The rows were written as lists, so their cells are items unless shown otherwise. */
  readonly isList: boolean;
  private readonly columns: Map<number, Column> = new Map();

  constructor(rows: Token[][], names: readonly string[] | null, isList: boolean) {
    this.rows = rows;
    this.width = rows[0].length;
    this.names = names;
    this.isList = isList;
  }

  column(position: number): Column {
    let column = this.columns.get(position);
    if (!column) {
      const tokens = this.rows.map((row) => row[position]);
      column = { tokens, kind: kindOf(tokens), counts: countEach(tokens.map(keyOf)) };
      this.columns.set(position, column);
    }
    return column;
  }

  positionsOf(kind: Kind): number[] {
    return range(0, this.width).filter((position) => this.column(position).kind === kind);
  }

  isConstant(position: number): boolean {
    return this.column(position).counts.size === 1;
  }

  /** Ids, years and serial dates move one way, in steps that chance would not give. Ids may start again. */
  isCounter(position: number): boolean {
    const { tokens, kind } = this.column(position);
    if (kind !== "number" || this.isConstant(position)) return false;
    const steps = tokens.slice(1).map((token, row) => token.value - tokens[row].value);
    const moves = steps.filter((step) => step !== 0);
    return [1, -1].some((direction) => {
      const byOne = share(steps, (step) => step === direction);
      const onward = share(moves, (step) => step * direction > 0);
      if (steps.length < 9) return byOne === 1 || (onward === 1 && moves.length >= 6);
      return byOne >= (steps.length < 30 ? 0.7 : 0.5) || onward >= 0.9;
    });
  }

  /** Whether the column alone is nearly a shuffle: of a run of numbers, of cards, or of names. */
  holdsAShuffle(position: number): boolean {
    const { tokens, kind, counts } = this.column(position);
    if (kind === "blank" || kind === "other" || counts.size < 0.9 * tokens.length || this.isCounter(position))
      return false;
    return kind !== "number" || share(tokens, ({ value }) => value <= tokens.length) >= 0.9;
  }
}

/** Which columns of a table hold the items. */
export interface Finding {
  positions: number[];
  /** "constant": every row has the same order, or there is only one row. */
  shape: "whole" | "draws" | "constant";
  /** The rows that bear it out. */
  rows: number;
  /** Set if another reading is as likely: a message that names the flag that settles it. */
  doubt?: string;
  /** Set if a column was kept or left out on evidence that falls short of proof. */
  caution?: string;
}

/** "column 3" or 'column "bonus"'. */
export function columnLabel(names: readonly string[] | null, position: number): string {
  return names?.[position] ? `column "${names[position].slice(0, 60)}"` : `column ${position + 1}`;
}
