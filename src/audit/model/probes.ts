/** Every probe, by the name that its tests carry in a Report, and what it changes from the plain audit. */
export const PROBES = {
  "numbers-deck": "items",
  "strings-deck": "items",
  "objects-deck": "items",
  "falsy-deck": "items",
  "equal-deck": "items",
  "replayed-seeds": "one seed",
  "consecutive-seeds": "family of seeds",
  "fractions-seeds": "family of seeds",
  "text-seeds": "family of seeds",
} as const;

export type ProbeId = keyof typeof PROBES;
