import { InputError } from "../../input-error.js";
import { isDistinct } from "../counting.js";
import { capitalized, counted, grouped } from "../phrases.js";
import type { Pool } from "./pool.js";
import { placeOf, type Row } from "./row.js";
import type { RowChecker } from "./row-checker.js";

/** The error for an invalid row: where it is, what is wrong with it, and what to do. */
export function refusal(row: Row, pool: Pool, checker: RowChecker): InputError {
  const { width, items, isGuessed } = pool;
  let what = `a shuffle of the same ${counted(items.length, "item")}`;
  if (width < items.length) what = `a draw of ${grouped(width)} from ${grouped(items.length)} items`;
  else if (row.locations) what = `a shuffle of ${counted(items.length, "item")}`;

  const advice = ["Correct it, or give --skip-invalid to leave out what is invalid."];
  if (isGuessed && checker.holdsUnknown(row.cells)) {
    advice.push("If the item does belong to the pool, give --size or --original.");
  } else if (isGuessed && !isDistinct(row.cells)) {
    advice.push(
      "If some cells are not part of the draw, choose the others with --columns; if the pool has copies of an item, " +
        "list it with --original.",
    );
  }
  const problem = row.problem ?? `is not ${what}: ${checker.faultsOf(row)}`;
  return new InputError(`${capitalized(placeOf(row))} ${problem}. ${advice.join(" ")}`);
}
