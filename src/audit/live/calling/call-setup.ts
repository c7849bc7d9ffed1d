import { show, showList } from "../../../text/show.js";
import type { LawSpec } from "../../model/laws/laws.js";
import type { Failure } from "../../model/report.js";
import type { Shape } from "../../model/shape.js";
import { CALL_SHAPES, type CallShapeId } from "./call-shapes.js";
import { type DeckId, deckOf } from "./decks.js";
import { SEED_FAMILIES, type Seed, type SeedFamilyId } from "./seeds.js";

/** All that decides a series of calls to the subject. Plain data, so that it can cross between processes. */
export interface CallSetup {
  shape: Shape;
  callShape: CallShapeId;
  law: LawSpec;
  deck: DeckId;
  /** For a call shape that takes a seed: one for each call, or one for all of them. */
  seeds: { family: SeedFamilyId; first: number; step: number } | { fixed: Seed } | null;
  /** Whether Math.random is replaced by a secure generator. */
  secure: boolean;
}

/** The subject called on the numbers from 0, with its own generator. */
export const plainSetup = (
  shape: Shape,
  callShape: CallShapeId,
  law: LawSpec,
  family: SeedFamilyId | null = null,
): CallSetup => ({
  shape,
  callShape,
  law,
  deck: "indices",
  seeds: family && { family, first: 0, step: 1 },
  secure: false,
});

/** The subject is broken. */
export class SubjectFailure extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

function describeSeed({ seeds }: CallSetup, seed: Seed | undefined): string {
  if (seeds && "fixed" in seeds) return show(seeds.fixed);
  return seeds && seed === undefined ? `a seed among ${SEED_FAMILIES[seeds.family].label}` : show(seed);
}

/** The call's arguments, written out. `seed` is that of the call, where it is known. */
export const describeCall = (setup: CallSetup, seed?: Seed): string =>
  CALL_SHAPES[setup.callShape].describe({
    deck: showList(deckOf(setup.deck, setup.shape.size)),
    count: `${setup.shape.width}`,
    weights: showList(setup.law.weights ?? []),
    seed: describeSeed(setup, seed),
  });

export const hangOf = (setup: CallSetup, seconds: number): SubjectFailure =>
  new SubjectFailure({
    kind: "hung",
    message: `It had not returned after ${seconds} seconds.`,
    input: describeCall(setup),
  });
