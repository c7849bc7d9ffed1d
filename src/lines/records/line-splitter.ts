import type { Stage } from "../kernels/stage.js";
import type { Splitter } from "./batch.js";
import { type Encoding, unitAt } from "./encoding.js";

export function createLineSplitter(terminator: number, encoding: Encoding): Splitter {
  return {
    split(stage: Stage, start: number, end: number): number {
      if (encoding.width === 1) return stage.split(start, end, terminator);
      let count = 0;
      for (let at = start; at < end; at += encoding.width) {
        if (unitAt(stage.source, at, encoding) === terminator) stage.bounds[++count] = at + encoding.width;
      }
      return count;
    },
  };
}
