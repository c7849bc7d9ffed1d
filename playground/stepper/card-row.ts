import type { Algorithm } from "../../src/algorithms/algorithm.js";
import { create, find, prefersStillness } from "../page/dom.js";
import { type Moment, momentsOf } from "./moments.js";
import { countingArgument, narrate } from "./narration.js";

/** How the line of code that each phase runs begins. */
const LINE_STARTS: Record<Moment["phase"], string> = {
  start: "function",
  pick: "const j",
  swap: "[deck[i]",
  end: "return",
};

const SWAP_MILLISECONDS = 450;

/** One algorithm at work on a row of cards, beside its code. */
export class CardRow {
  readonly element: HTMLElement;
  private readonly lines: HTMLElement[];
  private cards: HTMLElement[] = [];
  private moments: Moment[] = [];
  private shown: Moment | undefined;

  constructor(
    private readonly algorithm: Algorithm,
    private readonly name: string,
    onAudit: (algorithm: Algorithm) => void,
  ) {
    this.element = find(".row", document.importNode(find<HTMLTemplateElement>("#row-template").content, true));
    this.element.classList.toggle("fair", algorithm.fair);
    this.element.ariaLabel = name;
    this.part(".name").textContent = name;
    this.part(".badge").textContent = algorithm.fair ? "fair" : "biased";
    this.lines = algorithm.code.split("\n").map((textContent) => create("span", { textContent }));
    this.lineOf("pick")?.classList.add("draw");
    this.part(".listing").append(...this.lines);
    this.part(".audit-it").addEventListener("click", () => onAudit(algorithm));
  }

  get lastStep(): number {
    return this.moments.length - 1;
  }

  deal(size: number, random: () => number): void {
    this.moments = momentsOf(this.algorithm, size, random);
    this.shown = undefined;
    this.cards = this.moments[0].order.map((card) => create("div", { className: "card", textContent: `${card}` }));
    this.part(".cards").replaceChildren(...this.cards);
    this.part(".runs").textContent = countingArgument(size, this.algorithm.fair);
  }

  show(step: number): void {
    const moment = this.moments[Math.min(step, this.lastStep)];
    if (moment === this.shown) return;
    this.placeCards(moment);
    this.placeMarks(moment);
    for (const line of this.lines) line.classList.toggle("current", line === this.lineOf(moment.phase));
    // Two rows speak in turn to a screen reader, so each says whose it is.
    this.part(".narration").replaceChildren(
      create("span", { className: "unseen", textContent: `${this.name}: ` }),
      narrate(moment, this.algorithm.fair),
    );
    this.shown = moment;
  }

  private part(selector: string): HTMLElement {
    return find(selector, this.element);
  }

  private lineOf(phase: Moment["phase"]): HTMLElement | undefined {
    return this.lines.find((line) => line.textContent.trimStart().startsWith(LINE_STARTS[phase]));
  }

  private placeCards({ order, phase, placed, i, j }: Moment): void {
    order.forEach((value, position) => {
      const card = this.cards[value - 1];
      card.style.setProperty("--at", `${position}`);
      card.classList.toggle("active", (phase === "pick" || phase === "swap") && (position === i || position === j));
      card.classList.toggle("disturbed", j < i && position === (phase === "pick" ? j : i));
      const direction = Math.sign(position - (this.shown?.order.indexOf(value) ?? position));
      // One card passes above and the other below, so that the eye can follow both.
      if (direction !== 0 && !prefersStillness()) {
        card.animate(
          { translate: ["0 0", `0 ${-28 * direction}%`, "0 0"] },
          { duration: SWAP_MILLISECONDS, easing: "ease-in-out" },
        );
      }
    });
    this.part(".cards").ariaLabel =
      `Placed: ${order.slice(0, placed).join(", ") || "none"}. Not yet placed: ${order.slice(placed).join(", ") || "none"}.`;
  }

  private placeMarks({ order, phase, placed, i, j }: Moment): void {
    const from = this.algorithm.fair ? i : 0;
    const apart = i === j ? "0.65rem" : "0rem";
    for (const [name, value] of Object.entries({ count: order.length, placed, i, j, from, apart })) {
      this.element.style.setProperty(`--${name}`, `${value}`);
    }
    this.element.classList.toggle("swapping", phase === "pick" || phase === "swap");
    this.element.classList.toggle("finished", phase === "end");
    if (phase !== "end") this.part(".reach span").textContent = `j is one of these ${order.length - from}`;
  }
}
