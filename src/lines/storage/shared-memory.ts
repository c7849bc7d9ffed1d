// Linux's files in memory. A process pays a page fault for each 4 KiB of its own that it first touches, which for a
// large input is more than half of all the work. Writing the same bytes to such a file costs none.
import { statfsSync } from "node:fs";

export const SHARED_DIRECTORY = "/dev/shm";

/** TMPFS_MAGIC in statfs(2). */
const IN_MEMORY = 0x01021994;
/** Less than this is no gain, and a small /dev/shm, such as Docker's 64 MB, is left to those who need it. */
const LEAST_ROOM = 2 ** 27;

function freeBytes(): number {
  try {
    const { type, bavail, bsize } = statfsSync(SHARED_DIRECTORY);
    return type === IN_MEMORY ? bavail * bsize : 0;
  } catch {
    return 0;
  }
}

/** How much more of it one run may take: half of what is free, and half of the run's limit on memory. */
export class SharedMemory {
  private readonly limit: number;
  private room: number | undefined;

  constructor(limit: number) {
    this.limit = limit;
  }

  reserve(bytes: number): boolean {
    if (this.room === undefined) {
      const room = Math.min(freeBytes(), this.limit) / 2;
      this.room = room < LEAST_ROOM ? 0 : room;
    }
    this.room -= bytes;
    return this.room >= 0;
  }

  giveUp(): void {
    this.room = 0;
  }
}
