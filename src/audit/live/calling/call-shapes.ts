import type { AuditOptions } from "../../model/options.js";
import type { CallShape, Subject } from "./call-shape.js";
import { LAW_CALL_SHAPES } from "./law-call-shapes.js";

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
  "count-deck": {
    call: (subject, { deck, count }) => subject(count, deck),
    describe: ({ deck, count }) => `${count}, ${deck}`,
    mayReturnItem: true,
  },
  "deck-length": {
    call: (subject, { deck, count }) => subject(deck, count),
    describe: ({ deck }) => `${deck}, ${deck}.length`,
  },
  "deck-generator": {
    call: (subject, { deck, generator }) => subject(deck, generator),
    describe: ({ deck, generator }) => `${deck}, ${generator}`,
  },
  "generator-deck": {
    call: (subject, { deck, generator }) => subject(generator, deck),
    describe: ({ deck, generator }) => `${generator}, ${deck}`,
  },
  "generator-then-deck": {
    call: (subject, { deck, generator }) => (subject(generator) as Subject)(deck),
    describe: ({ deck, generator }) => `${generator})(${deck}`,
  },
  "deck-callback": {
    call: (subject, { deck }) =>
      new Promise((resolve, reject) => {
        subject(deck, (first: unknown, second: unknown) =>
          first instanceof Error ? reject(first) : resolve(second ?? first),
        );
      }),
    describe: ({ deck }) => `${deck}, callback`,
  },
  ...LAW_CALL_SHAPES,
} satisfies Record<string, CallShape>;

export type CallShapeId = keyof typeof CALL_SHAPES;

/** The shape that the options state. */
export function statedCallShape({ pick, seeded, weights }: AuditOptions): CallShapeId {
  if (weights) return pick === undefined ? "deck-weights" : "deck-weights-count";
  if (pick !== undefined) return "deck-count";
  return seeded ? "deck-seed" : "deck";
}
