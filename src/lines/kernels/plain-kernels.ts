import { copyBytes } from "../storage/chunk.js";
import type { Areas, Kernels } from "./kernels.js";

/** For where WebAssembly is switched off, lacks SIMD, or cannot reserve its address space. */
export function plainKernels({ source, target, bounds, order }: Areas): Kernels {
  return {
    split(start: number, end: number, terminator: number): number {
      const bytes = source.bytes.subarray(0, end);
      let count = 0;
      for (let at = bytes.indexOf(terminator, start); at >= 0; at = bytes.indexOf(terminator, at + 1))
        bounds[++count] = at + 1;
      return count;
    },
    gather(index: number, count: number, room: number): [number, number] {
      let filled = 0;
      for (; index < count; index++) {
        const start = bounds[order[index]];
        const end = bounds[order[index] + 1];
        if (filled + end - start > room) break;
        copyBytes(source, start, end, target, filled);
        filled += end - start;
      }
      return [index, filled];
    },
  };
}
