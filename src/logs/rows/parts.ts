import { InputError } from "../../input-error.js";
import { countEach, range } from "../counting.js";
import { dayText } from "../items/dates.js";
import { readToken } from "../items/token.js";
import type { Rules } from "../options.js";
import { counted } from "../phrases.js";
import { ReadError, SKIP_INVALID } from "../read-error.js";
import { type Eras, eraOf, erasText, findEras, statedEras } from "./eras.js";
import { inferPool, showsWholePool, usualWidth, withoutEchoes } from "./infer-pool.js";
import type { Pool } from "./pool.js";
import type { Remarks, Row } from "./row.js";

/** Blocks of a size that fewer share are invalid rows. */
const FEWEST_BLOCKS = 3;

/** The pools of a log: one for most, but one for each era of a lottery, or for each size of block in a trial. */
export interface Pools {
  pools: Pool[];
  /** Which of them a row belongs to. */
  indexOf(row: Row): number;
  eras?: Eras;
}

function poolsOfBlocks(rows: Row[], remarks: Remarks): Pools | undefined {
  const blocksOf = (width: number): Row[] => rows.filter(({ cells }) => cells.length === width);
  const widths = [...countEach(rows.map(({ cells }) => cells.length))].flatMap(([width, count]) =>
    count >= FEWEST_BLOCKS ? [width] : [],
  );
  if (widths.length < 2 || !widths.every((width) => width > 1 && showsWholePool(blocksOf(width)))) return undefined;
  const pools = widths.map((width) => inferPool(blocksOf(width), null, {}, remarks));
  return { pools, indexOf: ({ cells }) => Math.max(0, widths.indexOf(cells.length)) };
}

function poolsOfEras(rows: Row[], eras: Eras, rules: Rules, remarks: Remarks): Pools {
  const indices = rows.map((row) => eraOf(eras, row));
  const pools = range(0, eras.starts.length + 1).map((era) => {
    const own = rows.filter((_, at) => indices[at] === era);
    // One draw alone would pass for a whole shuffle.
    return inferPool(
      own.length > 0 ? own : rows,
      null,
      { ...rules, size: eras.sizes?.[era], pick: own.length === 1 ? own[0].cells.length : rules.pick },
      remarks,
    );
  });
  return { pools, eras, indexOf: (row) => eraOf(eras, row) };
}

export const erasOption = ({ eras, pools }: Pools): string | undefined =>
  eras &&
  erasText(
    eras,
    pools.map(({ items }) => items.length),
  );

/** Works out the pools from the first rows of a log. */
export function findPools(rows: Row[], original: string[] | null, rules: Rules, remarks: Remarks): Pools {
  if (rules.eras !== undefined) {
    if (original || rules.size !== undefined)
      throw new InputError("--eras gives the pools, so leave --size and --original out.");
    return poolsOfEras(rows, statedEras(rules.eras, rows), rules, remarks);
  }
  const isStated = original !== null || rules.size !== undefined;
  const blocks =
    rules.isGrouped && !isStated && !rules.withReplacement && rules.pick === undefined
      ? poolsOfBlocks(rows, remarks)
      : undefined;
  if (blocks) return blocks;
  const width = usualWidth(rows);
  const draws = rows.filter(
    ({ cells }) =>
      cells.length === width && Number.isInteger(readToken(cells[0]).value) && readToken(cells[0]).kind === "number",
  );
  const mayChange =
    !isStated &&
    !rules.isProgram &&
    !rules.isUneven &&
    draws.length > rows.length / 2 &&
    withoutEchoes(draws) === draws &&
    !showsWholePool(draws.slice(0, 200));
  const eras = mayChange ? findEras(draws) : undefined;
  if (!eras) return { pools: [inferPool(rows, original, rules, remarks)], indexOf: () => 0 };
  const found = poolsOfEras(rows, eras, rules, remarks);
  const sizes = found.pools.map(({ items }) => items.length);
  if (eras.isCertain) return found;
  const when = eras.clock.isDated ? dayText(eras.starts[0]) : `line ${eras.starts[0]}`;
  throw new ReadError(
    `The pool may change at ${when}, from ${counted(sizes[0], "number")} to ${sizes[1]}, but too few draws show it to tell that from a bias or a typing error.`,
    [
      { options: { eras: erasOption(found) }, purpose: "if it did change" },
      { options: { size: Math.max(...sizes) }, purpose: "if it was the same throughout" },
      { ...SKIP_INVALID, options: { size: Math.min(...sizes), skipInvalid: true } },
    ],
  );
}
