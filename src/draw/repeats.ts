import { show } from "../text/show.js";
import { counted, grouped, listed } from "../text/words.js";
import type { Entrant } from "./format.js";
import { nameKey } from "./names.js";
import type { DrawWarning } from "./warning.js";

export const REPEAT_RULES = ["keep", "first", "add"] as const;

/** A repeated name stays as entrants of its own, counts only the first time, or adds its tickets to the first. */
export type RepeatRule = (typeof REPEAT_RULES)[number];

const NAMES_SHOWN = 20;

const EFFECTS: Record<RepeatRule, string> = {
  keep: "Each time counts as an entrant, who can win apart from the others.",
  first: "Only the first time counts.",
  add: "Each is one entrant, with the tickets added up.",
};

export function settleRepeats(all: Entrant[], rule: RepeatRule): { entrants: Entrant[]; warning?: DrawWarning } {
  const firsts = new Map<string, Entrant>();
  const times = new Map<Entrant, number>();
  for (const entrant of all) {
    const key = nameKey(entrant.name);
    const first = firsts.get(key);
    if (first) times.set(first, (times.get(first) ?? 1) + 1);
    else firsts.set(key, entrant);
    if (first && rule === "add") first.tickets += entrant.tickets;
  }
  if (times.size === 0) return { entrants: all };
  const names = Array.from(times, ([{ name }, count], index) =>
    index < NAMES_SHOWN ? `${show(name)} (${grouped(count)} times)` : "",
  );
  const subject = `${counted(times.size, "name")} ${times.size === 1 ? "is" : "are"} repeated`;
  return {
    entrants: rule === "keep" ? all : [...firsts.values()],
    warning: { id: "repeated-names", message: `${subject}: ${listed(names, NAMES_SHOWN)}. ${EFFECTS[rule]}` },
  };
}
