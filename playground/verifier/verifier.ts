import type { DrawSection } from "../../src/draw/describe.js";
import { printable } from "../../src/report/printable.js";
import { create, find } from "../page/dom.js";
import type { Answer, Question } from "./messages.js";

/** Filled in by the build. */
declare const VERIFIER_SCRIPT: string;

const VERIFIER_URL = URL.createObjectURL(new Blob([VERIFIER_SCRIPT], { type: "text/javascript" }));

/** Only a result whose fingerprint was compared is green: any list can be drawn so that its file holds together. */
const HEADINGS: Record<Answer["verdict"] | "checking", string> = {
  verified: "Verified",
  uncompared: "Verified so far",
  "not-verified": "Not verified",
  unchecked: "Not checked",
  checking: "Checking…",
};

const paragraphs = (lines: string[]): HTMLElement[] =>
  lines.map((line) => create("p", { textContent: printable(line) }));

function sectionElements({ label, lines }: DrawSection): HTMLElement[] {
  const details = create("dd");
  details.dataset.label = label;
  details.append(...paragraphs(lines));
  return lines.length === 0 ? [] : [create("dt", { textContent: label }), details];
}

export const holdsDraw = (file: File): Promise<boolean> =>
  file
    .slice(0, 200)
    .text()
    .then(
      (head) => head.includes('"drawFormat"'),
      () => false,
    );

/** The "Verify a draw" view. */
export class Verifier {
  private readonly fingerprint: HTMLInputElement = find("#draw-fingerprint");
  private readonly name: HTMLInputElement = find("#draw-name");
  private current: { file: File; worker: Worker } | undefined;
  /** What the worker is at. It is asked one thing at a time, and an answer that the fields have outrun is dropped. */
  private pending: Question | undefined;

  constructor() {
    const picker: HTMLInputElement = find("#draw-file");
    picker.addEventListener("change", () => {
      this.open([...(picker.files ?? [])]);
      picker.value = "";
    });
    this.name.addEventListener("input", () => this.ask());
    this.fingerprint.addEventListener("input", () => {
      if (this.current) this.showVerdict("checking", "");
      this.ask();
    });
  }

  open(files: File[]): void {
    if (files.length === 0) return;
    this.current?.worker.terminate();
    this.current = this.pending = undefined;
    const [file] = files;
    find("#draw-file-name").textContent = printable(files.map(({ name }) => name).join(", "));
    if (files.length > 1) {
      this.showVerdict("unchecked", `${files.length} files were dropped. Drop only the result.`);
      return;
    }
    const worker = new Worker(VERIFIER_URL);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => worker === this.current?.worker && this.receive(data);
    worker.onerror = ({ message = "This browser, or this host's own policy, did not let a worker start." }) =>
      this.showVerdict("unchecked", message);
    this.current = { file, worker };
    this.showVerdict("checking", "");
    this.ask();
  }

  private ask(): void {
    if (!this.current || this.pending) return;
    this.pending = {
      file: this.current.file,
      fingerprint: this.fingerprint.value.trim(),
      name: this.name.value.trim(),
    };
    this.current.worker.postMessage(this.pending);
  }

  private receive(answer: Answer): void {
    const asked = this.pending;
    this.pending = undefined;
    if (asked?.fingerprint !== this.fingerprint.value.trim() || asked.name !== this.name.value.trim()) {
      this.ask();
      return;
    }
    this.showVerdict(answer.verdict, answer.sentence);
    if (answer.verdict === "unchecked") return;
    find("#draw-sections").replaceChildren(...answer.sections.flatMap(sectionElements));
    find("#draw-places").replaceChildren(...paragraphs(answer.places));
  }

  private showVerdict(verdict: keyof typeof HEADINGS, sentence: string): void {
    const panel = find("#draw-result");
    panel.hidden = false;
    panel.dataset.verdict = verdict;
    find("h2", panel).textContent = HEADINGS[verdict];
    find("h2 + p", panel).textContent = printable(sentence);
    find("#draw-sections").replaceChildren();
    find("#draw-places").replaceChildren();
  }
}
