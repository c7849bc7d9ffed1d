import type { LawSpec } from "../../model/laws/laws.js";
import type { AuditOptions } from "../../model/options.js";
import type { Shape } from "../../model/shape.js";
import type { KnownWarning } from "../../model/warnings.js";
import { type CallSetup, plainSetup } from "./call-setup.js";
import { type CallShapeId, statedCallShape } from "./call-shapes.js";
import type { DeckId } from "./decks.js";
import { type Fitting, UNFITTED } from "./fitting.js";
import type { HolderId } from "./holders/holders.js";
import type { SeedFamilyId } from "./seeds.js";

/** How a function is to be called throughout an audit: as the options state, or as was found by trying. */
export interface Way {
  callShape: CallShapeId;
  fitting: Fitting | null;
  deck: DeckId;
  seedFamily: SeedFamilyId | null;
  /** What the way settles that the user left open. */
  implied: Pick<AuditOptions, "size" | "pick" | "seeded" | "otherDecks" | "unordered" | "exact">;
  /** Whether what it draws from Math.random it would draw elsewhere, but for us. */
  hasOurGenerator: boolean;
  /** False if it was not seen to change the order at random, but only to take the deck. */
  isShuffling: boolean;
  /** Sentences for the report. */
  notes: string[];
  warnings: KnownWarning[];
}

export const statedWay = (options: AuditOptions): Way => ({
  callShape: statedCallShape(options),
  fitting: null,
  deck: "indices",
  seedFamily: options.seeded ? "scattered" : null,
  implied: {},
  hasOurGenerator: false,
  isShuffling: true,
  notes: [],
  warnings: [],
});

export const setupOf = ({ callShape, fitting, deck, seedFamily }: Way, shape: Shape, law: LawSpec): CallSetup => ({
  ...plainSetup(shape, callShape, law, seedFamily),
  fitting,
  deck,
});

export const holderOf = ({ fitting }: Way): HolderId => fitting?.holder ?? "argument";

export const refitted = (way: Way, changes: Partial<Fitting>): Way => ({
  ...way,
  fitting: { ...UNFITTED, ...way.fitting, ...changes },
});

export const implying = (way: Way, implied: Way["implied"], ...notes: string[]): Way => ({
  ...way,
  implied: { ...way.implied, ...implied },
  notes: [...way.notes, ...notes],
});
