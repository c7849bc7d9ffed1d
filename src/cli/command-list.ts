import type { Command } from "commander";

export interface CommandEntry {
  name: string;
  summary: string;
  /** Loaded only when the command is run, or its help is asked for. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: CommandEntry[] = [
  {
    name: "scan",
    summary: "find every shuffle in a project, and judge each",
    load: () => import("./commands/scan.js"),
  },
  {
    name: "audit",
    summary: "find out whether a shuffle is biased, and why",
    load: () => import("./commands/audit.js"),
  },
  { name: "compare", summary: "show several shuffles side by side", load: () => import("./commands/compare.js") },
  {
    name: "explain",
    summary: "show why a known algorithm is fair or not",
    load: () => import("./commands/explain.js"),
  },
  { name: "lines", summary: "shuffle the lines of a file, as shuf does", load: () => import("./commands/lines.js") },
  { name: "draw", summary: "hold a public draw that anyone can verify", load: () => import("./commands/draw.js") },
  { name: "deck", summary: "print a shuffled deck", load: () => import("./commands/deck.js") },
  { name: "rank", summary: "number an order", load: () => import("./commands/rank.js") },
  { name: "unrank", summary: "print the order that has a rank", load: () => import("./commands/unrank.js") },
  { name: "bits", summary: "count the random bits that a deck needs", load: () => import("./commands/bits.js") },
  {
    name: "playground",
    summary: "serve a page that audits shuffles in the browser",
    load: () => import("./commands/playground.js"),
  },
];
