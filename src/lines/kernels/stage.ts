import { MOST_WITHOUT_BUCKETS } from "../../shuffle/bucket-format.js";
import { chunkIn } from "../storage/chunk.js";
import type { Areas, Kernels } from "./kernels.js";
import { plainKernels } from "./plain-kernels.js";
import { SIMD_BINARY } from "./simd-binary.js";

/** Where the latest batch is split and rearranged. Only the pages that get used take memory. */
export type Stage = Areas & Kernels;

export const MOST_PIECES_IN_ORDER: number = 2 * MOST_WITHOUT_BUCKETS;

const PAGE_BYTES = 65_536;
/** The kernels read and write up to this far past the end of an area. */
const SLACK = 64;

let compiled: WebAssembly.Module | undefined;

/** The SIMD kernels halve the time that a file of short lines spends outside the operating system. */
export function createStage(sourceBytes: number, batchBytes: number, useSimd: boolean): Stage {
  const boundCount = Math.max(batchBytes, MOST_WITHOUT_BUCKETS) + 2;
  const after = (start: number, bytes: number): number => start + Math.ceil(bytes / SLACK + 1) * SLACK;
  const target = after(0, sourceBytes);
  const bounds = after(target, batchBytes);
  const order = after(bounds, 4 * boundCount);
  const size = after(order, 4 * MOST_PIECES_IN_ORDER);
  const areasIn = (buffer: ArrayBuffer): Areas => ({
    source: chunkIn(buffer, 0, sourceBytes),
    target: chunkIn(buffer, target, batchBytes),
    bounds: new Int32Array(buffer, bounds, boundCount),
    order: new Uint32Array(buffer, order, MOST_PIECES_IN_ORDER),
  });
  if (useSimd) {
    try {
      compiled ??= new WebAssembly.Module(Buffer.from(SIMD_BINARY, "base64"));
      const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_BYTES) });
      const { exports } = new WebAssembly.Instance(compiled, { stage: { memory, target, bounds, order } });
      return { ...areasIn(memory.buffer), ...(exports as unknown as Kernels) };
    } catch {
      // The plain kernels give the same results.
    }
  }
  const areas = areasIn(new ArrayBuffer(size));
  return { ...areas, ...plainKernels(areas) };
}
