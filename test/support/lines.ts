import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { type Job, runJob } from "../../src/lines/run-job.js";
import { type Sizes, sizesFor } from "../../src/lines/storage/workspace.js";

/** A directory that is removed when the test ends. */
export function scratch() {
  const directory = mkdtempSync(join(tmpdir(), "fairshuffle-lines-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function collector() {
  const parts: Buffer[] = [];
  const stream = new Writable({
    write(part, _, done) {
      parts.push(part);
      done();
    },
  });
  return { stream, bytes: () => Buffer.concat(parts) };
}

/** Shuffles these files' contents in this process. Small `sizes` put the seams and the spills within a small input. */
export async function shuffled(files: (string | Buffer)[], job: Partial<Job> = {}, sizes: Partial<Sizes> = {}) {
  const { stream, bytes } = collector();
  await runJob(
    {
      input: { files: files.map((file) => Readable.from([file])) },
      output: stream,
      seed: "test",
      count: Number.POSITIVE_INFINITY,
      repeat: false,
      header: undefined,
      csv: false,
      zeroTerminated: false,
      memory: undefined,
      tempDir: undefined,
      ...job,
    },
    { ...sizesFor(2 ** 30), ...sizes },
  );
  return bytes();
}

export const numbered = (count: number) => Array.from({ length: count }, (_, i) => `${i}${"-".repeat(i % 23)}\n`);
