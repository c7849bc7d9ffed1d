import { type Spelling, spellingOf } from "../items/spelling.js";
import { readToken, type Token } from "../items/token.js";
import type { Row } from "./row.js";

const CELLS_THAT_SHOW_SPELLING = 50_000;

export interface Sighting {
  /** The item in its most frequent spelling. */
  token: Token;
  count: number;
  /** Indices of the first and the last row that hold it. */
  first: number;
  last: number;
}

/** The items that the first rows of a log hold. */
export interface Census {
  rows: Row[];
  spelling: Spelling;
  /** By key. */
  sightings: Map<string, Sighting>;
  keysOf(row: Row): string[];
}

function leadingCells(rows: Row[]): string[][] {
  const sample: string[][] = [];
  for (let index = 0, cells = 0; index < rows.length && cells < CELLS_THAT_SHOW_SPELLING; index++) {
    sample.push(rows[index].cells.slice(0, CELLS_THAT_SHOW_SPELLING));
    cells += rows[index].cells.length;
  }
  return sample;
}

export function takeCensus(rows: Row[]): Census {
  const spelling = spellingOf(leadingCells(rows));
  const byCell: Map<string, Sighting> = new Map();
  rows.forEach(({ cells }, index) => {
    for (const cell of cells) {
      const sighting = byCell.get(cell);
      if (sighting) [sighting.count, sighting.last] = [sighting.count + 1, index];
      else byCell.set(cell, { token: readToken(cell), count: 1, first: index, last: index });
    }
  });

  const keysOf = ({ cells }: Row): string[] =>
    cells.map((cell) => spelling.keyOf((byCell.get(cell) as Sighting).token));
  return { rows, spelling, sightings: byKey(byCell, spelling), keysOf };
}

function byKey(byCell: Map<string, Sighting>, spelling: Spelling): Map<string, Sighting> {
  // Plain numbers are their own keys, and there may be a million of them.
  let areKeys = !byCell.has("");
  for (const [cell, { token }] of byCell) areKeys &&= spelling.keyOf(token) === cell;
  if (areKeys) return byCell;
  const sightings: Map<string, Sighting> = new Map();
  for (const sighting of [...byCell.values()].sort((a, b) => b.count - a.count)) {
    if (sighting.token.kind === "blank") continue;
    const key = spelling.keyOf(sighting.token);
    const main = sightings.get(key);
    if (main) {
      main.count += sighting.count;
      main.first = Math.min(main.first, sighting.first);
      main.last = Math.max(main.last, sighting.last);
    } else sightings.set(key, sighting);
  }
  return sightings;
}
