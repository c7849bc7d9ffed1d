import { commonest, isDistinct, range, sum } from "../counting.js";
import { readToken } from "../items/token.js";
import { briefList, capitalized, counted, grouped, quoted } from "../phrases.js";
import { ReadError, type Remedy, SKIP_INVALID, WITH_REPLACEMENT } from "../read-error.js";
import type { Pool } from "./pool.js";
import { type Caution, placeOf, type Row } from "./row.js";
import type { RowChecker } from "./row-checker.js";

/** Up to this many invalid rows are always few, unless they are most of the log, */
const FEW = 3;
/** and so is this part of the rows. */
const FEW_SHARE = 0.05;
const MOST_KEPT = 200;

interface Invalid {
  row: Row;
  pool: Pool;
  checker: RowChecker;
}

function faultOf({ row, pool, checker }: Invalid): string {
  const { width, items, withReplacement } = pool;
  let what = `a shuffle of ${row.locations ? "" : "the same "}${counted(items.length, "item")}`;
  if (width < items.length || withReplacement) what = `a draw of ${grouped(width)} from ${grouped(items.length)} items`;
  return `${capitalized(placeOf(row))} ${row.problem ?? `is not ${what}: ${checker.faultsOf(row)}`}.`;
}

/** A larger pool, if the row's foreign item lies near enough to belong to it. */
function largerPool({ row, pool, checker }: Invalid): Remedy[] {
  const [foreign] = checker.foreignIn(row.cells);
  if (!foreign || !pool.isGuessed) return [];
  const size = Math.max(pool.items.length + 1, foreign.value - pool.items[0].value + 1 || 0);
  const isNear = foreign.kind === pool.spelling.kind && size <= 1.25 * pool.items.length + 1;
  return isNear ? [{ options: { size }, purpose: `if ${quoted(foreign.text)} does belong to the pool` }] : [];
}

/** Counts invalid rows, and tells a few bad ones from the signs of a wrong reading. */
export class InvalidRows {
  /** Everything that was left out, */
  count: number = 0;
  /** and the rows among it. */
  private rows: number = 0;
  private readonly kept: Invalid[] = [];
  private readonly places: string[] = [];

  add(row: Row, pool: Pool, checker: RowChecker): void {
    if (this.kept.length < MOST_KEPT) this.kept.push({ row, pool, checker });
    this.rows++;
    this.note(placeOf(row));
  }

  /** For what is left out, but is no row. */
  note(place: string, count: number = 1): void {
    if (this.places.length < 5) this.places.push(place);
    this.count += count;
  }

  /** Throws unless the invalid rows, beside `valid` others, may be left out. */
  review(valid: number, maySkip: boolean): void {
    const [first] = this.kept;
    if (!first) return;
    const cause = this.cause(valid);
    if (cause) {
      const rows = `${grouped(this.rows)} of ${counted(valid + this.rows, "row")} are invalid`;
      const [reason, remedies] = cause;
      throw new ReadError(
        `${faultOf(first)} In all ${rows}, which is no matter of a few slips: ${reason}.`,
        remedies,
        !remedies.includes(WITH_REPLACEMENT),
      );
    }
    if (!maySkip) throw new ReadError(`${faultOf(first)} Correct it.`, [SKIP_INVALID, ...largerPool(first)]);
  }

  warnings(): Caution[] {
    const places = briefList(
      this.count > this.places.length && !this.places.includes("others") ? [...this.places, "others"] : this.places,
    );
    const message = `Left out ${counted(this.count, "invalid row")}: ${places}. If the shuffle itself wrote them, it loses or repeats items, whatever the verdict on the rest.`;
    return this.count > 0 ? [{ id: "rows-skipped", message }] : [];
  }

  /** The likely cause, if the invalid rows are many or follow a pattern. */
  private cause(valid: number): [reason: string, remedies: Remedy[]] | undefined {
    const { rows: count, kept } = this;
    const rows = valid + count;
    if ((count <= FEW && count <= valid) || rows === 1) return undefined;
    const [{ pool }] = kept;
    const { width, items } = pool;
    const full = kept.filter(({ row }) => row.cells.length === width);
    const repeating = full.filter(
      ({ row }) =>
        !isDistinct(row.cells.map((cell) => readToken(cell).key)) && (width < 4 || new Set(row.cells).size > 1),
    );
    const repeats = (repeating.length / kept.length) * count;
    const isDraw = (pool.isGuessed || width < items.length || repeats > 0.5 * rows) && !pool.withReplacement;
    const byChance =
      -rows * Math.expm1(sum(range(0, width).map((taken) => Math.log(Math.max(0, 1 - taken / items.length)))));
    const copies =
      pool.spelling.kind === "number" || !pool.isGuessed
        ? ""
        : ", or as copies would, in which case list the pool with --original";
    // Four standard deviations below what replacement gives, but above what one stray column would.
    if (isDraw && repeats >= Math.max(1, byChance - 4 * Math.sqrt(byChance), 0.6 * byChance)) {
      return [`they repeat items as draws with replacement would${copies}`, [WITH_REPLACEMENT]];
    }
    if (isDraw && repeats > Math.max(FEW, (0.5 * rows * (width - 1)) / items.length)) {
      return [`they repeat items as if some cell came from another drum${copies}`, []];
    }
    const foreign = full
      .filter((one) => !repeating.includes(one))
      .flatMap(({ row, checker }) => checker.foreignIn(row.cells));
    const [key, times] = commonest([
      "",
      ...foreign.filter(({ kind }) => kind === pool.spelling.kind).map((token) => token.key),
    ]);
    if (times > FEW && times > kept.length / 2)
      return [`most of them hold ${quoted(key)}, so the items may have changed`, largerPool(kept[0])];
    if (count <= FEW_SHARE * rows) return undefined;
    if (full.length < kept.length / 2)
      return ["their lengths differ, so the log may mix several games, or hold no shuffles", []];
    return ["either the log holds no shuffles of these items, or the shuffle loses and repeats them", []];
  }
}
