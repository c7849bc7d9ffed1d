import type { Algorithm } from "../../src/algorithms/algorithm.js";
import { fisherYatesUpward } from "../../src/algorithms/fisher-yates-upward.js";
import { naiveSwap } from "../../src/algorithms/naive-swap.js";
import { createRandom } from "../../src/random/create-random.js";
import { find } from "../page/dom.js";
import { CardRow } from "./card-row.js";

const SIZES: number[] = [3, 4, 5, 6, 7, 8];
const FIRST_SIZE = 6;
const STEP_MILLISECONDS = 1300;

/** Both loops, moved in step by one set of controls. Nothing plays until it is asked to. */
export class Stepper {
  private readonly view: HTMLElement = find("#steps-view");
  private readonly timeline: HTMLInputElement = find("#timeline");
  private readonly sizes: HTMLSelectElement = find("#card-count");
  private readonly rows: CardRow[];
  private step: number = 0;
  private lastStep: number = 0;
  private timer: number | undefined;

  constructor(onAudit: (algorithm: Algorithm) => void) {
    // The upward Fisher-Yates, because it differs from the naive swap in nothing but the range of j.
    this.rows = [
      new CardRow(fisherYatesUpward, "Fisher-Yates", onAudit),
      new CardRow(naiveSwap, "Naive swap", onAudit),
    ];
    find("#rows").append(...this.rows.map((row) => row.element));
    this.sizes.append(...SIZES.map((size) => new Option(`${size}`)));
    this.sizes.value = `${FIRST_SIZE}`;

    this.sizes.addEventListener("change", () => this.deal());
    this.timeline.addEventListener("input", () => this.seek(this.timeline.valueAsNumber));
    find("#again").addEventListener("click", () => this.deal());
    find("#back").addEventListener("click", () => this.seek(this.step - 1));
    find("#step").addEventListener("click", () => this.seek(this.step + 1));
    find("#play").addEventListener("click", () => (this.timer === undefined ? this.play() : this.pause()));
    addEventListener("keydown", (event) => this.onKey(event));
    addEventListener("hashchange", () => this.pause());
    this.deal();
  }

  private onKey(event: KeyboardEvent): void {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
    const handlesArrows = event.target === this.timeline || event.target === this.sizes;
    if (move === 0 || handlesArrows || this.view.hidden || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.seek(this.step + move);
  }

  private deal(): void {
    for (const row of this.rows) row.deal(Number(this.sizes.value), createRandom());
    this.lastStep = Math.max(...this.rows.map((row) => row.lastStep));
    this.timeline.max = `${this.lastStep}`;
    this.seek(0);
  }

  private play(): void {
    if (this.step === this.lastStep) this.deal();
    find("#play").textContent = "Pause";
    this.timer = window.setInterval(() => this.show(this.step + 1), STEP_MILLISECONDS);
    this.show(this.step + 1);
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    find("#play").textContent = "Play";
  }

  private seek(step: number): void {
    this.pause();
    this.show(Math.max(0, Math.min(step, this.lastStep)));
  }

  private show(step: number): void {
    this.step = step;
    for (const row of this.rows) row.show(step);
    this.timeline.value = `${step}`;
    this.timeline.ariaValueText = `Step ${step} of ${this.lastStep}`;
    // Not `disabled`, which would drop the keyboard's focus.
    find("#back").ariaDisabled = `${step === 0}`;
    find("#step").ariaDisabled = `${step === this.lastStep}`;
    if (step === this.lastStep) this.pause();
  }
}
