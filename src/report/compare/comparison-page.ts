import { summaryOf } from "../../audit/findings/summary.js";
import type { Comparison, Result } from "../../audit/model/comparison.js";
import { counted } from "../../text/words.js";
import { frequencyCurvesChart } from "../charts/frequency-curves.js";
import { positionChart } from "../charts/position-map.js";
import { timingsChart } from "../charts/timings.js";
import { heatScale } from "../heat-scale.js";
import { figure, figures, prose, section, tableFigure } from "../html/figure.js";
import { passageList, VERDICT_WORDS } from "../html/head.js";
import { POSITION_TESTS, rejectedBy } from "../html/observation-charts.js";
import { page } from "../html/page.js";
import { type Content, type Markup, markup } from "../markup.js";
import { type Entry, figuresTable, frequencyEntries, gist, letterOf, positionEntries } from "./line-up.js";

const lettered = (index: number, name: string): string => `${letterOf(index)}: ${name}`;

function verdictCard({ report }: Result, index: number): Markup {
  return markup`<section class="fs-card fs-${report.verdict}">
    <h2><span class="fs-subject">${lettered(index, report.subject.name)}</span> <span class="fs-verdict">${VERDICT_WORDS[report.verdict]}</span></h2>
    <p>${gist(report)}</p>
    <details class="fs-numbers"><summary>In full</summary>${passageList(summaryOf(report))}</details>
    </section>`;
}

function leftOut({ results }: Comparison, entries: Entry<unknown>[]): Content {
  const names = results.flatMap(({ report }, index) =>
    entries.some((entry) => entry.index === index) ? [] : [lettered(index, report.subject.name)],
  );
  return names.length > 0 && prose(`Left out, for want of comparable data: ${names.join(", ")}.`);
}

function frequencySection(comparison: Comparison): Content {
  const entries = frequencyEntries(comparison);
  if (entries.length === 0) return null;
  const series = entries.map(({ index, name, data }) => ({
    name: lettered(index, name),
    style: index,
    orders: data,
  }));
  const outcome = entries[0].report.pick === null ? "order" : "draw";
  const charts = [true, false].map((sorted) =>
    figure(frequencyCurvesChart(series, entries[0].observation.size, outcome, sorted)),
  );
  return section(`How often each ${outcome} came up`, null, [leftOut(comparison, entries), figures(charts)]);
}

function positionSection(comparison: Comparison): Content {
  const entries = positionEntries(comparison);
  if (entries.length === 0) return null;
  const scale = heatScale(entries.map((entry) => entry.data));
  const maps = entries.map(({ index, name, report, data }) => {
    const rejected = rejectedBy(report.tests, report.size, POSITION_TESTS);
    const chart = positionChart(data, { rejected, items: report.items, scale });
    return figure({ ...chart, title: lettered(index, name) }, { flagged: rejected === true });
  });
  return section("Where each card lands", "on one scale", [
    leftOut(comparison, entries),
    figures(maps, maps.length % 3 === 0),
  ]);
}

function figuresSection(comparison: Comparison): Content {
  const { caption, headings, rows } = figuresTable(comparison);
  const timings = comparison.results.flatMap(({ report, nanosecondsPerShuffle }, index) =>
    nanosecondsPerShuffle === null
      ? []
      : [{ name: lettered(index, report.subject.name), style: index, nanoseconds: nanosecondsPerShuffle }],
  );
  const table = tableFigure({
    caption,
    headings: ["Subject", ...headings],
    rows: rows.map((cells, index) => [letterOf(index), ...cells]),
  });
  return section("Speed and figures", null, figures([timings.length > 1 && figure(timingsChart(timings)), table]));
}

export function comparisonPage(comparison: Comparison): string {
  const { results } = comparison;
  const names = results.map(({ report }) => report.subject.name);
  return page(
    `${names.join(" vs ")} \u00b7 fairshuffle`,
    markup`<article class="fs-report">
      <h1 class="fs-headline">${counted(results.length, "shuffle")} compared</h1>
      <div class="fs-cards">${results.map(verdictCard)}</div>
      ${[frequencySection(comparison), positionSection(comparison), figuresSection(comparison)]}
      </article>`,
  );
}
