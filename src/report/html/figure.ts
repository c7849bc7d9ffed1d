import { type Chart, chartSvg } from "../charts/chart.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Table } from "../table.js";

/** It scrolls sideways on its own where it must, by keyboard too. */
export function tableOf(
  { caption, headings, rows }: Table,
  rowStyle: (row: number) => string | null = (): null => null,
): Markup {
  const body: Markup[] = rows.map(([name, ...cells]: string[], row: number): Markup => {
    const style: string | null = rowStyle(row);
    return markup`<tr${style !== null && markup` class="${style}"`}><th scope="row">${name}</th>${cells.map(
      (cell: string): Markup => markup`<td>${cell}</td>`,
    )}</tr>`;
  });
  return markup`<div class="fs-scroll" tabindex="0" role="group" aria-label="${caption}"><table class="fs-table">
    <caption>${caption}</caption>
    <thead><tr>${headings.map((heading: string): Markup => markup`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${body}</tbody></table></div>`;
}

/** A chart under its title and its reading. `flagged` marks one whose test found bias. */
export function figure(chart: Chart, flagged: boolean = false): Markup {
  return markup`<figure class="fs-figure">
    <figcaption><h3>${chart.title}${flagged && markup` <span class="fs-flag">bias found</span>`}</h3>
    <p>${chart.reading}</p></figcaption>
    <div>${chartSvg(chart)}
    ${chart.table && markup`<details class="fs-numbers"><summary>The numbers</summary>${tableOf(chart.table)}</details>`}</div>
    </figure>`;
}

export const figures = (content: Content): Markup => markup`<div class="fs-figures">${content}</div>`;

export function section(title: string, note: string | null, content: Content): Markup {
  return markup`<section class="fs-section"><h2>${title}${note !== null && markup` <small>${note}</small>`}</h2>${content}</section>`;
}

/** A part that starts closed. */
export function folded(title: string, note: string | null, content: Content, style: string = "fs-fold"): Markup {
  return markup`<details class="${style}"><summary>${title}${note !== null && markup` <small>${note}</small>`}</summary>${content}</details>`;
}
