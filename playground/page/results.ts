import type { Report } from "../../src/audit/model/report.js";
import { VERDICT_WORDS } from "../../src/report/html/head.js";
import { observationCharts, reportBody, reportPage } from "../../src/report/html/index.js";
import type { Problem, Progress } from "../auditor/messages.js";
import { create, find, prefersStillness } from "./dom.js";

type State = "empty" | "running" | "done" | "failed" | "stopped";

const USUAL_SIZE = 52;

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The right-hand side of the page: progress, then a report or a problem. */
export class Results {
  private readonly section: HTMLElement = find("#results");
  private readonly progress: HTMLProgressElement = find("#progress");
  private report: Report | null = null;
  private mainSize: number = USUAL_SIZE;
  private startedAt: number = 0;

  constructor() {
    find("#save-html").addEventListener("click", () => {
      if (this.report) download("fairshuffle-report.html", "text/html", reportPage(this.report));
    });
    find("#save-json").addEventListener("click", () => {
      download("fairshuffle-report.json", "application/json", `${JSON.stringify(this.report)}\n`);
    });
  }

  showEmpty(status: string): void {
    this.reset("empty", status);
  }

  showStart(name: string, size: number = USUAL_SIZE): void {
    this.reset("running", `Auditing ${name}…`);
    this.progress.value = 0;
    this.mainSize = size;
    this.startedAt = performance.now();
  }

  showProgress({ share, observations }: Progress): void {
    this.progress.value = share;
    if (observations.length > 0) this.draw(observationCharts(observations, this.mainSize));
  }

  showReport(report: Report): void {
    const seconds = ((performance.now() - this.startedAt) / 1000).toFixed(1);
    this.setState("done", `Finished in ${seconds} s: ${VERDICT_WORDS[report.verdict].toLowerCase()}.`);
    this.report = report;
    this.draw(reportBody(report));
  }

  showProblem({ title, message }: Problem): void {
    this.reset("failed", "No verdict.");
    find("#problem h2").textContent = title;
    find("#problem p").textContent = message;
  }

  showStopped(): void {
    this.setState("stopped", "Stopped before a verdict.");
  }

  /** The code or options are no longer those that gave this result. */
  markStale(): void {
    if (this.section.classList.contains("empty") || this.section.classList.contains("stale")) return;
    this.section.classList.add("stale");
    find("#status").textContent = "Changed since this result. Run the audit again.";
  }

  /** Brings the top of the result into view, where it is below the form or scrolled away. */
  reveal(): void {
    const { top } = this.section.getBoundingClientRect();
    if (top >= 0 && top < innerHeight / 2) return;
    this.section.scrollIntoView({ behavior: prefersStillness() ? "auto" : "smooth" });
  }

  private reset(state: State, status: string): void {
    this.setState(state, status);
    this.report = null;
    find("#report").replaceChildren();
  }

  private setState(state: State, status: string): void {
    this.section.className = `results ${state}`;
    find("#status").textContent = status;
    find("#stop").hidden = this.progress.hidden = state !== "running";
    find("#save").hidden = state !== "done";
    find("#problem").hidden = state !== "failed";
  }

  private draw(html: string): void {
    const { content } = create("template", { innerHTML: html });
    // The data came from where pasted code ran. The policy stops scripts and loads, but not a redirect or a DNS hint.
    for (const element of content.querySelectorAll("meta, link, iframe, a, area")) element.remove();
    find("#report").replaceChildren(content);
  }
}
