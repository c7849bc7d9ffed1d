import { UNIFORM } from "../../../model/laws/laws.js";
import type { AuditOptions } from "../../../model/options.js";
import type { CallSetup } from "../call-setup.js";
import { setupOf, type Way } from "../way.js";
import { type Attempt, gradeOf } from "./grade.js";
import type { Survey } from "./survey.js";
import type { Trial } from "./trial.js";

/** The part of a runner that a way of calling is found with. Its methods fail only if the subject hangs or dies. */
export interface Trier {
  glance(): Promise<Survey>;
  /** Makes one call. `setup` is what a hang is reported with. */
  survey(setup: CallSetup): Promise<Survey>;
  trial(setup: CallSetup): Promise<Trial>;
}

/** Large enough that no order comes twice by chance, and that a draw of a few is no shuffle less an item or two. */
export const TRIAL_SIZE: number = 12;

/** One search for the way to call a function. */
export class Search {
  constructor(
    readonly trier: Trier,
    readonly options: AuditOptions,
    public survey: Survey,
  ) {}

  pickOf(way: Way): number | undefined {
    return this.options.pick ?? way.implied.pick;
  }

  /** Whether the size is not for the search to choose. */
  isSized(way: Way): boolean {
    return (this.options.size ?? way.implied.size) !== undefined;
  }

  setupAt(way: Way, chosenSize?: number): CallSetup {
    const pick = this.pickOf(way);
    const size = chosenSize ?? way.implied.size ?? this.options.size ?? Math.max(TRIAL_SIZE, 2 * (pick ?? 0));
    return setupOf(way, { size, width: pick ?? size, unordered: false }, UNIFORM);
  }

  async attempt(way: Way, size?: number, changes: Partial<CallSetup> = {}): Promise<Attempt> {
    const setup = { ...this.setupAt(way, size), ...changes };
    const trial = await this.trier.trial(setup);
    return { ...trial, way, shape: setup.shape, grade: gradeOf(trial, setup.shape) };
  }
}
