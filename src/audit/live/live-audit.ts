import type { Evidence, Findings } from "../checks/judge.js";
import { observeAll } from "../findings/assemble.js";
import { CARD_NAMES } from "../model/names.js";
import type { AuditOptions } from "../model/options.js";
import type { Skipped } from "../model/report.js";
import type { Resolved } from "../model/resolve-options.js";
import type { KnownWarning } from "../model/warnings.js";
import { mergeTallies, type Tally } from "../tally/tally.js";
import type { CallSetup } from "./calling/call-setup.js";
import type { SeedFamilyId } from "./calling/seeds.js";
import { setupOf, type Way } from "./calling/way.js";
import type { Plan, Stage } from "./plan.js";
import type { Host, Runner } from "./runner.js";
import { now } from "./stand-ins/real-clock.js";

/** Runners report back this often, which is how progress shows and how a hang is told from slow work. */
export const SLICE_MILLISECONDS: number = 100;
/** A family of seeds is given up once this many have been refused and none taken. */
const REFUSALS_TO_GIVE_UP = 50;

export interface Sampling {
  /** The part of the time limit that it may use, of what is left. */
  timeShare: number;
  runners?: Runner[];
  mayRefuse?: boolean;
}

export interface Sampled {
  tally: Tally;
  refused: number;
}

/** One audit of a live subject: its runners, its clock, and what has been found so far. */
export class LiveAudit {
  readonly evidence: Evidence[] = [];
  readonly skipped: Skipped[] = [];
  readonly warnings: KnownWarning[] = [];
  /** Of the plain deck: the main size first. */
  readonly tallies: Tally[] = [];
  /** The runners that share the work. */
  readonly runners: Runner[];
  /** False if fresh processes deal alike, since two of them would count everything twice. */
  maySplit: boolean = true;
  /** For a seeded subject: the family that the sweep takes its seeds from. */
  seedFamily: SeedFamilyId | null = null;
  ranOutOfTime: boolean = false;
  private readonly deadline: number;
  private readonly totalCards: number;
  private cards: number = 0;
  private underway: Tally[] = [];

  constructor(
    readonly host: Host,
    readonly plan: Plan,
    readonly options: AuditOptions & Resolved,
    readonly way: Way,
  ) {
    this.runners = [host.runner];
    this.deadline = now() + 1000 * plan.seconds;
    this.totalCards = [plan.main, ...plan.others].reduce((total, stage) => total + cardsIn(stage), 0);
  }

  get millisecondsLeft(): number {
    return this.deadline - now();
  }

  /** The subject called plainly at one size. */
  setup({ shape }: Pick<Stage, "shape">, changes: Partial<CallSetup> = {}): CallSetup {
    return { ...setupOf({ ...this.way, seedFamily: this.seedFamily }, shape, this.options.law), ...changes };
  }

  record({ evidence, skipped }: Findings): void {
    this.evidence.push(...evidence);
    this.skipped.push(...skipped);
  }

  /** Whether there is time for another part. If not, it is listed as skipped. */
  hasTimeFor(id: string, size: number): boolean {
    if (this.millisecondsLeft > 0) return true;
    this.ranOutOfTime = true;
    this.skipped.push({ id, size, reason: "the time limit was reached" });
    return false;
  }

  reportProgress(): void {
    this.options.onProgress?.({
      done: Math.min(this.cards, this.totalCards),
      total: this.totalCards,
      observations: () => observeAll([...this.tallies, ...this.underway], CARD_NAMES),
    });
  }

  /** The split between runners is fixed beforehand, so that a seeded audit does not depend on which is faster. */
  async sample(setup: CallSetup, samples: number, sampling: Sampling): Promise<Sampled> {
    const runners = (sampling.runners ?? this.runners).slice(0, samples);
    const until = now() + sampling.timeShare * this.millisecondsLeft;
    const parts = await Promise.all(
      runners.map((runner, index) => {
        const seeds =
          setup.seeds && "family" in setup.seeds ? { ...setup.seeds, first: index, step: runners.length } : setup.seeds;
        return this.sampleOn(
          runner,
          { ...setup, seeds },
          Math.ceil((samples - index) / runners.length),
          until,
          sampling,
        );
      }),
    );
    this.underway = [];
    return parts.reduce((a, b) => ({ tally: mergeTallies(a.tally, b.tally), refused: a.refused + b.refused }));
  }

  private async sampleOn(
    runner: Runner,
    setup: CallSetup,
    samples: number,
    until: number,
    { mayRefuse = false }: Sampling,
  ): Promise<Sampled> {
    await runner.startTally(setup);
    // A preview is free in this process, and would cost a copy from another.
    const isPreviewed = this.options.onProgress && !this.host.secondRunner && this.tallies.length === 0;
    let [made, refused] = [0, 0];
    do {
      const advance = await runner.advanceTally(
        samples - made - refused,
        Math.min(SLICE_MILLISECONDS, until - now()),
        mayRefuse,
      );
      made += advance.made;
      refused += advance.refused;
      this.cards += cardsIn({ shape: setup.shape, samples: advance.made });
      if (isPreviewed) this.underway = [await runner.tally()];
      this.reportProgress();
    } while (made + refused < samples && now() < until && (made > 0 || refused < REFUSALS_TO_GIVE_UP));
    if (made > 0 && made + refused < samples) this.ranOutOfTime = true;
    return { tally: await runner.tally(), refused };
  }
}

const cardsIn = ({ shape, samples }: Stage): number => shape.size * samples;
