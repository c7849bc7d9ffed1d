import type { Algorithm } from "../../src/algorithms/algorithm.js";
import { InputError } from "../../src/input-error.js";
import type { Job, Outcome } from "../auditor/messages.js";
import { CodePanel } from "./code-panel.js";
import { find } from "./dom.js";
import { filledOptions, flagOf, readOptions } from "./read-options.js";
import { Results } from "./results.js";
import { Runner } from "./runner.js";

type Source = "code" | "log";

const SCRIPT_NAME = /\.[cm]?[jt]s$/i;
const LARGEST_SCRIPT_BYTES = 1_000_000;

const INVITATIONS: Record<Source, string> = {
  code: "Run the audit to see its charts and verdict here.",
  log: "Choose a log to see its charts and verdict here.",
};

function nameOf({ subject }: Job): string {
  if (subject.kind === "log") return subject.file.name;
  return subject.kind === "algorithm" ? subject.id : "your code";
}

/** Turns what is in the form into a job, runs it, and hands what comes back to the results. */
export class Workbench {
  private readonly form: HTMLFormElement = find("#workbench");
  private readonly results: Results = new Results();
  private readonly runner: Runner = new Runner();
  private readonly code: CodePanel;
  private source: Source = "code";
  private log: File | undefined;

  constructor() {
    this.chooseSource("code");
    this.code = new CodePanel({ onChange: () => this.onEdit(), onRun: () => this.runAndReveal() }, () => this.run());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.runAndReveal();
    });
    find(".switch").addEventListener("change", ({ target }) =>
      this.chooseSource((target as HTMLInputElement).value as Source),
    );
    find("#options").addEventListener("input", () => {
      this.summariseOptions();
      this.onEdit();
    });
    const picker: HTMLInputElement = find("#log-file");
    picker.addEventListener("change", () => {
      void this.open([...(picker.files ?? [])]);
      // So that choosing the same file again, after it has changed, is noticed.
      picker.value = "";
    });
    find("#stop").addEventListener("click", () => {
      this.runner.stop();
      this.results.showStopped();
      find("#run").focus({ preventScroll: true });
    });
  }

  get isEmpty(): boolean {
    return this.code.editor.text.trim() === "";
  }

  auditKnown(algorithm: Algorithm): void {
    this.chooseSource("code");
    this.code.editor.text = algorithm.code;
    this.run();
  }

  /** A log is audited. A script is only put in the editor, to be read before it is run. */
  async open(files: File[]): Promise<void> {
    const [file] = files;
    if (files.length === 0) return;
    if (files.length > 1) return this.refuse("One file at a time", `${files.length} files were dropped. Drop one.`);
    if (!SCRIPT_NAME.test(file.name)) {
      this.log = file;
      find("#log-name").textContent = file.name;
      this.chooseSource("log");
      return this.runAndReveal();
    }
    if (file.size > LARGEST_SCRIPT_BYTES) {
      return this.refuse(
        "That script is too large",
        "The editor takes up to 1 MB. Use: npx fairshuffle audit ./file.js",
      );
    }
    try {
      this.code.editor.text = await file.text();
      this.chooseSource("code");
    } catch (error) {
      this.refuse("That script cannot be read", String(error));
    }
  }

  private chooseSource(source: Source): void {
    this.source = source;
    find<HTMLInputElement>(`.switch [value="${source}"]`).checked = true;
    for (const part of this.form.querySelectorAll<HTMLElement>("[data-source]"))
      part.hidden = part.dataset.source !== source;
    this.summariseOptions();
    this.runner.stop();
    this.results.showEmpty(source === "log" && !this.log ? INVITATIONS.log : INVITATIONS.code);
  }

  /** Options apply while their fold is closed too, so it names them. */
  private summariseOptions(): void {
    find("#options-set").textContent = filledOptions(find("#options"))
      .map((input) => (input.type === "checkbox" ? flagOf(input) : `${flagOf(input)} ${input.value}`))
      .join(" ");
  }

  private onEdit(): void {
    if (this.runner.stop()) this.results.showStopped();
    this.results.markStale();
  }

  private subject(): Job["subject"] {
    if (this.source === "log") {
      if (!this.log) throw new InputError("Drop a log on the page, or choose one.");
      return { kind: "log", file: this.log };
    }
    const algorithm = this.code.algorithm;
    if (algorithm) return { kind: "algorithm", id: algorithm.id };
    if (this.isEmpty) throw new InputError("Paste a function into the editor, or start from a known algorithm.");
    return { kind: "code", code: this.code.editor.text };
  }

  private start(job: Job): void {
    this.results.showStart(nameOf(job), job.options.size);
    this.runner.run(job, {
      onProgress: (progress) => this.results.showProgress(progress),
      onOutcome: (outcome) => this.finish(outcome),
    });
  }

  private run(): void {
    try {
      this.start({ subject: this.subject(), options: readOptions(find("#options")) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refuse("The audit cannot start", error.message);
    }
  }

  private runAndReveal(): void {
    this.run();
    this.results.reveal();
  }

  private finish(outcome: Outcome): void {
    if (outcome.kind === "report") this.results.showReport(outcome.report);
    else {
      this.results.showProblem(outcome.problem);
      if (outcome.problem.line) this.code.editor.markLine(outcome.problem.line);
    }
  }

  private refuse(title: string, message: string): void {
    this.runner.stop();
    this.results.showProblem({ title, message });
    this.results.reveal();
  }
}
