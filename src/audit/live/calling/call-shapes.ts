import type { AuditOptions } from "../../model/options.js";
import type { CallShape } from "./call-shape.js";

/** By id, so that a shape can be named across processes. */
export const CALL_SHAPES = {
  deck: {
    call: (subject, { deck }) => subject(deck),
    describe: ({ deck }) => deck,
  },
  "deck-count": {
    call: (subject, { deck, count }) => subject(deck, count),
    describe: ({ deck, count }) => `${deck}, ${count}`,
    mayReturnItem: true,
  },
  "deck-seed": {
    call: (subject, { deck, seed }) => subject(deck, seed),
    describe: ({ deck, seed }) => `${deck}, ${seed}`,
  },
} satisfies Record<string, CallShape>;

export type CallShapeId = keyof typeof CALL_SHAPES;

/** The shape that the options state. */
export function statedCallShape({ pick, seeded }: AuditOptions): CallShapeId {
  if (pick !== undefined) return "deck-count";
  return seeded ? "deck-seed" : "deck";
}
