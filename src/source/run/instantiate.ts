import type { Evaluate, LiftedShuffle } from "../types.js";
import { compile, Table } from "./table.js";
import { World } from "./world.js";

/** The lifted code as an ordinary shuffle. All of its randomness comes from whatever Math.random is at the time. */
export function instantiate({ recipe }: LiftedShuffle, evaluate: Evaluate): (deck: number[]) => unknown[] {
  const world = new World(() => Math.random(), recipe.roles, false);
  world.harmless = new Set(recipe.harmless);
  const table = new Table(compile(recipe.script, evaluate), world, recipe.form, recipe.hasFalsyCard);
  return (deck) => {
    if (deck.length < 2) return deck;
    table.deal(deck.length);
    return table.read(recipe.output, recipe.base).map((card) => deck[card]);
  };
}
