import type { Comparison, Result } from "../../audit/comparison.js";
import type { OrderFrequencies, PositionTable } from "../../audit/report.js";
import { summaryOf } from "../../audit/summary.js";
import { counted } from "../../audit/words.js";
import type { Chart, Rejected } from "../charts/chart.js";
import { frequencyCurvesChart, type Series } from "../charts/frequency-curves.js";
import { positionChart } from "../charts/position-map.js";
import { type Timing, timingsChart } from "../charts/timings.js";
import { type HeatScale, heatScale } from "../heat-scale.js";
import { figure, figures, prose, section, tableFigure } from "../html/figure.js";
import { passageList, VERDICT_WORDS } from "../html/head.js";
import { POSITION_TESTS, rejectedBy } from "../html/observation-charts.js";
import { page } from "../html/page.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Outcome } from "../order-names.js";
import type { Table } from "../table.js";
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
  const names: string[] = results.flatMap(({ report }: Result, index: number): string[] =>
    entries.some((entry: Entry<unknown>): boolean => entry.index === index)
      ? []
      : [lettered(index, report.subject.name)],
  );
  return names.length > 0 && prose(`Left out, for want of comparable data: ${names.join(", ")}.`);
}

function frequencySection(comparison: Comparison): Content {
  const entries: Entry<OrderFrequencies>[] = frequencyEntries(comparison);
  if (entries.length === 0) return null;
  const series: Series[] = entries.map(
    ({ index, name, data }: Entry<OrderFrequencies>): Series => ({
      name: lettered(index, name),
      style: index,
      orders: data,
    }),
  );
  const outcome: Outcome = entries[0].report.pick === null ? "order" : "draw";
  const charts: Markup[] = [true, false].map(
    (sorted: boolean): Markup => figure(frequencyCurvesChart(series, entries[0].observation.size, outcome, sorted)),
  );
  return section(`How often each ${outcome} came up`, null, [leftOut(comparison, entries), figures(charts)]);
}

function positionSection(comparison: Comparison): Content {
  const entries: Entry<PositionTable>[] = positionEntries(comparison);
  if (entries.length === 0) return null;
  const scale: HeatScale = heatScale(entries.map((entry: Entry<PositionTable>): PositionTable => entry.data));
  const maps: Markup[] = entries.map(({ index, name, report, data }: Entry<PositionTable>): Markup => {
    const rejected: Rejected = rejectedBy(report.tests, report.size, POSITION_TESTS);
    const chart: Chart = positionChart(data, { rejected, items: report.items, scale });
    return figure({ ...chart, title: lettered(index, name) }, { flagged: rejected === true });
  });
  return section("Where each card lands", "on one scale", [
    leftOut(comparison, entries),
    figures(maps, maps.length % 3 === 0),
  ]);
}

function figuresSection(comparison: Comparison): Content {
  const { caption, headings, rows }: Table = figuresTable(comparison);
  const timings: Timing[] = comparison.results.flatMap(
    ({ report, nanosecondsPerShuffle }: Result, index: number): Timing[] =>
      nanosecondsPerShuffle === null
        ? []
        : [{ name: lettered(index, report.subject.name), style: index, nanoseconds: nanosecondsPerShuffle }],
  );
  const table: Markup = tableFigure({
    caption,
    headings: ["Subject", ...headings],
    rows: rows.map((cells: string[], index: number): string[] => [letterOf(index), ...cells]),
  });
  return section("Speed and figures", null, figures([timings.length > 1 && figure(timingsChart(timings)), table]));
}

export function comparisonPage(comparison: Comparison): string {
  const { results }: Comparison = comparison;
  const names: string[] = results.map(({ report }: Result): string => report.subject.name);
  return page(
    `${names.join(" vs ")} \u00b7 fairshuffle`,
    markup`<article class="fs-report">
      <h1 class="fs-headline">${counted(results.length, "shuffle")} compared</h1>
      <div class="fs-cards">${results.map(verdictCard)}</div>
      ${[frequencySection(comparison), positionSection(comparison), figuresSection(comparison)]}
      </article>`,
  );
}
