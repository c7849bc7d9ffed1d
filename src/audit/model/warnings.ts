import type { Warning } from "./report.js";

/** Every warning that an audit can give. docs/report.md explains each. */
export const WARNING_IDS = [
  "falsy-items",
  "long-list",
  "math-random",
  "not-repeatable",
  "nullish-items",
  "order-not-random",
  "other-shuffles",
  "seed-truncated",
  "time-limit",
  "other-law",
  "layout-assumed",
  "order-assumed",
  "never-drawn",
  "pool-assumed",
  "pool-changed",
  "recorded-sorted",
  "repeats-capped",
  "rows-skipped",
  "text-passed-over",
  "unclosed-bracket",
] as const;

/** The Report's own type stays open, since a later release may add ids. */
export interface KnownWarning extends Warning {
  id: (typeof WARNING_IDS)[number];
}
