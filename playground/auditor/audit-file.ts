import type { Report } from "../../src/audit/model/report.js";
import { auditLogFile } from "../../src/audit/recorded/audit-log-file.js";
import { InputError } from "../../src/input-error.js";
import type { JobOptions, Progress } from "./messages.js";

const PIECE_BYTES = 1 << 18;
/** A smaller log is done about as soon as a preview would be. */
const LEAST_PREVIEWED_BYTES = 1 << 21;
const FIRST_PREVIEW_ROWS = 2000;
const PREVIEW_GROWTH = 4;

/** A piece at a time, so that a log may be larger than memory. */
async function* read(file: File, onShare: (share: number) => void): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    const piece = file.slice(start, start + PIECE_BYTES);
    const bytes = await piece.arrayBuffer().catch(() => {
      throw new InputError(
        `${file.name} cannot be read. If it has changed, drop it again. A folder cannot be audited.`,
      );
    });
    onShare((start + piece.size) / file.size);
    yield new Uint8Array(bytes);
  }
}

/** Draws ever longer openings of a large log, in all at most a third of it. Their verdicts are never shown. */
async function preview(file: File, options: JobOptions, send: (progress: Progress) => void): Promise<void> {
  let share = 0;
  for (let rows = FIRST_PREVIEW_ROWS; share * PREVIEW_GROWTH < 1 / 4; rows *= PREVIEW_GROWTH) {
    const bytes = read(file, (reached) => {
      share = reached;
    });
    // Whatever is wrong with an opening, the audit of the whole log will say.
    const opening = await auditLogFile(bytes, { ...options, samples: rows, name: file.name }).catch(() => null);
    if (opening?.samples !== rows) return;
    send({ kind: "progress", share: 0, observations: opening.observations });
  }
}

export async function auditFile(file: File, options: JobOptions, send: (progress: Progress) => void): Promise<Report> {
  if (file.size >= LEAST_PREVIEWED_BYTES) await preview(file, options, send);
  const bytes = read(file, (share) => send({ kind: "progress", share, observations: [] }));
  return auditLogFile(bytes, { ...options, name: file.name });
}
