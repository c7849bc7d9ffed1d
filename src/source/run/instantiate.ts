import type { Evaluate, LiftedShuffle } from "../types.js";
import { compile, Table } from "./table.js";
import { World } from "./world.js";

/** For each item. Far more than any trial allowed, so that only an endless loop runs out. */
const STEPS_A_CALL = 1_000_000;

/** The lifted code as an ordinary shuffle. All of its randomness comes from whatever Math.random is at the time. */
export function instantiate({ recipe }: LiftedShuffle, evaluate: Evaluate): (deck: number[]) => unknown[] {
  const world = new World(() => Math.random(), recipe.roles, false);
  world.harmless = new Set(recipe.harmless);
  const table = new Table(compile(recipe.script, evaluate), world, recipe.form, recipe.hasFalsyCard);
  return (deck) => {
    if (deck.length < 2) return deck;
    world.stepsLeft = STEPS_A_CALL * deck.length;
    table.deal(deck.length);
    return table.read(recipe.output, recipe.base).map((card) => deck[card]);
  };
}
