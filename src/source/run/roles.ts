// What an unknown number may be: the deck's size, a start, a seed. A guess counts only if the code leaves no choice.

import { BOUND, GATHERED, type Role } from "../types.js";
import { frozenCards } from "./fit.js";
import type { Origin } from "./stand-in.js";
import { agree, type OrderPlace, type TrialRun } from "./trial.js";
import { CLOCK } from "./world.js";

const MOST_UNKNOWNS = 3;
const MOST_GUESSES = 30;

type Roles = Record<string, Role>;

/** That of an outer loop. It has no one value to guess, so the outer loop has to be lifted too. */
const isCounter = (path: string, origin: Origin): boolean => origin === "loop" && !path.includes(".");

function rolesFor(path: string, trial: TrialRun): Roles[] {
  const origin = trial.questions.get(path)?.origin ?? "state";
  if (isCounter(path, origin) || origin === "item" || CLOCK.test(path)) return [];
  const isOwn = origin !== "foreign";
  const as = (...roles: Role[]): Roles[] => roles.map((role) => ({ [path]: role }));
  if (trial.lift.isSeeded && /\.(length|charCodeAt\(…\))$/.test(path)) {
    return [{ [path.replace(/\.[^.]*$/, "")]: "text-seed" }, ...as("size")];
  }
  if (trial.questions.get(path)?.use === "list") return trial.lift.isSeeded ? as("text-seed", "list") : as("list");
  if (path.endsWith("…)"))
    return trial.lift.isSeeded ? as("seed") : /^parseInt|\.(min|max)/.test(path) ? as("size") : [];
  if (path.endsWith("()")) return isOwn ? as("generator", "size") : as("size");
  return [...(trial.lift.isSeeded ? as("seed", "text-seed") : []), ...as("size", "last", "zero", "one")];
}

/** Every way to give a role to each unknown that the code used as a value, the likeliest first. */
export function guessesFor(trial: TrialRun): Roles[] {
  const asked = [...trial.questions].filter(
    ([, { use, origin }]) => origin !== "item" && (use === "value" || use === "list"),
  );
  const unknowns = asked.map(([path]) => rolesFor(path, trial)).filter((roles) => roles.length > 0);
  const givens = [...trial.givens].map((path) => [...rolesFor(path, trial), {}]);
  // One that turns out not to matter needs no role.
  const choices = [...unknowns.map((roles) => [...roles, {}]), ...givens].slice(0, MOST_UNKNOWNS);
  const all = choices.reduce<Roles[]>(
    (made, roles) => made.flatMap((some) => roles.map((more) => ({ ...some, ...more }))),
    [{}],
  );
  const distinct = new Map(all.map((roles) => [JSON.stringify(roles), roles]));
  distinct.delete("{}");
  // One seed may stand for all that it is made of.
  const seeds = givens.flatMap(([likeliest]) => (Object.values(likeliest).includes("seed") ? [likeliest] : []));
  const guesses = [...seeds, ...distinct.values()].slice(0, MOST_GUESSES);
  // However many it is asked to draw, the first ones come as they would if it drew all.
  const mayDrawAll =
    trial.lift.bound !== null &&
    (trial.lift.gathers || asked.length > 0) &&
    !asked.some(([path, { origin }]) => isCounter(path, origin));
  const whole: Roles[] = mayDrawAll ? [{ [BOUND]: "size" }] : [];
  const afresh = trial.lift.gathers ? [{}, ...whole].map((roles): Roles => ({ ...roles, [GATHERED]: "empty" })) : [];
  return [...guesses.slice(0, 2), ...whole, ...afresh, ...guesses.slice(2)];
}

/** Whether the next value up would spoil the shuffle or change nothing, so that the guess cannot sway the verdict. */
export function isForced(trial: TrialRun, reading: OrderPlace, size: number): boolean {
  const numbers = Object.entries(trial.roles).filter(([, role]) => role in NEXT);
  const dealt = trial.at(size, reading);
  if (
    numbers.some(([, role]) => role !== "size" && role !== "list") &&
    (dealt.width !== size || frozenCards(dealt).length > 0)
  )
    return false;
  return numbers.every(([path, role]) => {
    const withRole = (other: Role): TrialRun => trial.varied("plain", { ...trial.roles, [path]: other });
    const next = withRole(NEXT[role] as Role);
    const other = next.at(size, reading);
    if (other.width !== dealt.width || (role === "zero" && frozenCards(other).length > 0)) return true;
    if (role === "one" || role === "last" || !agree(trial, next, reading, size)) return false;
    // A count that is capped at the size matters at 2, and a stray number nowhere. A rate matters only below 1.
    return (
      role !== "size" || !agree(trial, withRole("two"), reading, size) || agree(trial, withRole("zero"), reading, size)
    );
  });
}

const NEXT: Partial<Record<Role, Role>> = {
  size: "beyond",
  list: "longer-list",
  last: "size",
  zero: "one",
  one: "two",
};

export function noteOn(path: string, role: Role): string {
  if (role === "empty") return "The list that it adds to was taken to start empty.";
  const meanings: Partial<Record<Role, string>> = {
    size: "was taken to be the number of items",
    list: "was taken to have one entry for each item",
    last: "was taken to be the last index",
    zero: "was taken to be 0",
    one: "was taken to be 1",
    generator: "was given fair random numbers from 0 to 1, so the caller's generator is not judged",
  };
  return `\`${path}\` ${meanings[role] ?? "was given a new seed for each shuffle, so the caller's seeding is not judged"}.`;
}
