import type { Section } from "../../audit/findings/summary.js";
import type { Verdict } from "../../audit/model/report.js";
import { type Content, type Markup, markup } from "../markup.js";

export interface Head {
  /** Sets the colour. */
  tone: Verdict | "neutral";
  headline: string;
  subject: string;
  facts: string[];
  passages: Section[];
}

export const VERDICT_WORDS: Record<Verdict, string> = {
  biased: "Biased",
  broken: "Broken",
  inconclusive: "Inconclusive",
  "no-bias-found": "No bias found",
};

export function passageList(passages: Section[]): Content {
  const textOf = ({ lines, isCode }: Section): Content =>
    isCode ? markup`<pre class="fs-code">${lines.join("\n")}</pre>` : lines.map((line) => markup`<p>${line}</p>`);
  const terms = passages.map(
    (passage) =>
      markup`<dt>${passage.label}</dt><dd${passage.label === "Read" && markup` class="fs-minor"`}>${textOf(passage)}</dd>`,
  );
  return passages.length > 0 && markup`<dl class="fs-summary">${terms}</dl>`;
}

/** What a page says first: the conclusion, then the reasons in words. */
export function head({ tone, headline, subject, facts, passages }: Head): Markup {
  return markup`<header class="fs-head fs-${tone}">
    <h1><span class="fs-verdict">${headline}</span> <span class="fs-subject">${subject}</span></h1>
    <p class="fs-facts">${facts.join(" \u00b7 ")}</p>
    ${passageList(passages)}
    </header>`;
}
