import { type Chart, chartSvg } from "../charts/chart.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Table } from "../table.js";

/** It scrolls sideways on its own where it must, by keyboard too. */
export function tableOf(
  { caption, headings, rows }: Table,
  rowStyle: (row: number) => string | null = () => null,
): Markup {
  const body = rows.map(([name, ...cells], row) => {
    const style = rowStyle(row);
    return markup`<tr${style !== null && markup` class="${style}"`}><th scope="row">${name}</th>${cells.map(
      (cell) => markup`<td>${cell}</td>`,
    )}</tr>`;
  });
  return markup`<div class="fs-scroll" tabindex="0" role="group" aria-label="${caption}"><table class="fs-table">
    <caption>${caption}</caption>
    <thead><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${body}</tbody></table></div>`;
}

export interface FigureOptions {
  /** A test of what it draws found bias. */
  flagged?: boolean;
  /** Its table starts open. */
  showNumbers?: boolean;
}

/** A chart under its title and its reading. */
export function figure(chart: Chart, { flagged = false, showNumbers = false }: FigureOptions = {}): Markup {
  return markup`<figure class="fs-figure">
    <figcaption><h3><span class="fs-title">${chart.title}</span>${flagged && markup` <span class="fs-flag">bias found</span>`}</h3>
    <p>${chart.reading}</p></figcaption>
    <div>${chartSvg(chart)}
    ${chart.table && markup`<details class="fs-numbers"${showNumbers && " open"}><summary>The numbers</summary>${tableOf(chart.table)}</details>`}</div>
    </figure>`;
}

export function figures(content: Content, threeAbreast: boolean = false): Markup {
  return markup`<div class="fs-figures${threeAbreast && " fs-three"}">${content}</div>`;
}

/** A table in the place of a figure. */
export const tableFigure = (table: Table): Markup => markup`<div class="fs-figure fs-beside">${tableOf(table)}</div>`;

function titled(title: string, note: string | null): Markup {
  return markup`<span class="fs-title">${title}</span>${note !== null && markup` <small>${note}</small>`}`;
}

export const prose = (text: string): Markup => markup`<p class="fs-prose">${text}</p>`;

export function section(title: string, note: string | null, content: Content): Markup {
  return markup`<section class="fs-section"><h2>${titled(title, note)}</h2>${content}</section>`;
}

/** A part that starts closed. */
export function folded(title: string, note: string | null, content: Content): Markup {
  return markup`<details class="fs-fold"><summary>${titled(title, note)}</summary>${content}</details>`;
}
