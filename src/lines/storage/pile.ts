import { Bins } from "./bins.js";
import type { Region } from "./region.js";
import type { Workspace } from "./workspace.js";

/** One sequence of bytes, in memory or on disk. */
export class Pile {
  length: number = 0;
  private readonly bins: Bins;
  private readonly batch: number;

  constructor(workspace: Workspace) {
    this.bins = new Bins(1, workspace);
    this.batch = workspace.sizes.batch;
  }

  async append(data: ArrayBufferView): Promise<void> {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    for (let at = 0; at < bytes.length; at += this.batch) {
      const part = bytes.subarray(at, at + this.batch);
      this.bins.add(part, [part.length]);
      await this.bins.makeRoom();
    }
    this.length += bytes.length;
  }

  /** Ends the appending. */
  async finish(): Promise<Region> {
    await this.bins.finish();
    return this.bins.region(0);
  }

  /** Frees memory behind a reader that will not go back. */
  releaseBefore(region: Region, position: number): void {
    if (position < region.length) this.bins.releaseBefore(region.sourceAt(position));
  }

  discard(): Promise<void> {
    return this.bins.discard();
  }
}
