export const TICK_SECONDS: number = 0.1;
/** A process that wants a core gets more of one than this, unless hundreds of others want one too. */
const IDLE_SHARE = 0.01;
/** Long enough for a turn on a core to come round. */
const TICKS_A_SPELL = 20;

/** How long a call has taken, in time spent working or waiting of its own accord. Waiting for a core does not count. */
export class HangMeter {
  private call: number = 0;
  private ticks: number = 0;
  private workAtStart: number = 0;
  private workAtSpell: number = 0;
  private idleSeconds: number = 0;

  /** `call` is 0 between calls. `work` is the process's processor time, in seconds. */
  tick(call: number, work: number): number {
    if (call === 0 || call !== this.call) {
      [this.call, this.ticks, this.idleSeconds, this.workAtStart, this.workAtSpell] = [call, 0, 0, work, work];
    } else if (++this.ticks % TICKS_A_SPELL === 0) {
      const spell = TICKS_A_SPELL * TICK_SECONDS;
      if (work - this.workAtSpell < IDLE_SHARE * spell) this.idleSeconds += spell;
      this.workAtSpell = work;
    }
    return work - this.workAtStart + this.idleSeconds;
  }
}
