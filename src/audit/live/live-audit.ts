import { observeAll } from "../assemble.js";
import type { Evidence, Findings } from "../judge.js";
import type { AuditOptions } from "../options.js";
import type { Skipped, Warning } from "../report.js";
import { mergeTallies, type Tally } from "../tally/tally.js";
import { CARD_NAMES } from "../words.js";
import { now } from "./clock.js";
import type { Host, Lane } from "./lane.js";
import type { Plan, Stage } from "./plan.js";
import type { SeedFamilyId } from "./seeds.js";
import type { Trial } from "./trial.js";

/** Lanes report back this often, which is how progress shows and how a hang is told from slow work. */
export const SLICE_MILLISECONDS: number = 100;
/** A family of seeds is given up once this many have been refused and none taken. */
const REFUSALS_TO_GIVE_UP = 50;

export interface Sampling {
  /** The part of the time limit that it may use, of what is left. */
  timeShare: number;
  lanes?: Lane[];
  mayRefuse?: boolean;
}

export interface Sampled {
  tally: Tally;
  refused: number;
}

/** One audit of a live subject: its lanes, its clock, and what has been found so far. */
export class LiveAudit {
  readonly evidence: Evidence[] = [];
  readonly skipped: Skipped[] = [];
  readonly warnings: Warning[] = [];
  /** Of the plain deck: the main size first. */
  readonly tallies: Tally[] = [];
  /** The lanes that share the work. */
  readonly lanes: Lane[];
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
    readonly options: AuditOptions,
  ) {
    this.lanes = [host.lane];
    this.deadline = now() + 1000 * plan.seconds;
    this.totalCards = [plan.main, ...plan.others].reduce((total, stage) => total + cardsIn(stage), 0);
  }

  get millisecondsLeft(): number {
    return this.deadline - now();
  }

  /** The subject called plainly at one size. */
  trial({ shape }: Pick<Stage, "shape">, changes: Partial<Trial> = {}): Trial {
    const seeds = this.seedFamily && { family: this.seedFamily, first: 0, step: 1 };
    return { shape, picks: this.options.pick !== undefined, deck: "indices", seeds, secure: false, ...changes };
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

  /** The split between lanes is fixed beforehand, so that a seeded audit does not depend on which is faster. */
  async sample(trial: Trial, samples: number, sampling: Sampling): Promise<Sampled> {
    const lanes = (sampling.lanes ?? this.lanes).slice(0, samples);
    const until = now() + sampling.timeShare * this.millisecondsLeft;
    const parts = await Promise.all(
      lanes.map((lane, index) => {
        const seeds =
          trial.seeds && "family" in trial.seeds ? { ...trial.seeds, first: index, step: lanes.length } : trial.seeds;
        return this.sampleOn(lane, { ...trial, seeds }, Math.ceil((samples - index) / lanes.length), until, sampling);
      }),
    );
    this.underway = [];
    return parts.reduce((a, b) => ({ tally: mergeTallies(a.tally, b.tally), refused: a.refused + b.refused }));
  }

  private async sampleOn(
    lane: Lane,
    trial: Trial,
    samples: number,
    until: number,
    { mayRefuse = false }: Sampling,
  ): Promise<Sampled> {
    await lane.startTally(trial);
    // A preview is free in this process, and would cost a copy from another.
    const isPreviewed = this.options.onProgress && !this.host.secondLane && this.tallies.length === 0;
    let [made, refused] = [0, 0];
    do {
      const advance = await lane.advanceTally(
        samples - made - refused,
        Math.min(SLICE_MILLISECONDS, until - now()),
        mayRefuse,
      );
      made += advance.made;
      refused += advance.refused;
      this.cards += cardsIn({ shape: trial.shape, samples: advance.made });
      if (isPreviewed) this.underway = [await lane.tally()];
      this.reportProgress();
    } while (made + refused < samples && now() < until && (made > 0 || refused < REFUSALS_TO_GIVE_UP));
    if (made > 0 && made + refused < samples) this.ranOutOfTime = true;
    return { tally: await lane.tally(), refused };
  }
}

const cardsIn = ({ shape, samples }: Stage): number => shape.size * samples;
