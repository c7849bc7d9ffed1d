import { summaryOf } from "../../audit/findings/summary.js";
import type { ExactDistribution, Observation, Report } from "../../audit/model/report.js";
import { counted, shortened } from "../../text/words.js";
import { type Content, type Markup, markup } from "../markup.js";
import { formatCount } from "../numbers.js";
import { exactFigures } from "./exact-figures.js";
import { folded, section } from "./figure.js";
import { head, VERDICT_WORDS } from "./head.js";
import {
  allOrdersObservation,
  areNumbers,
  chartsOf,
  isFlagged,
  type JudgedChart,
  judgedFigures,
} from "./observation-charts.js";
import { page } from "./page.js";
import { testTables } from "./test-tables.js";

interface SizeCharts {
  observation: Observation;
  charts: JudgedChart[];
}

/** Past this many, the key to the numbers in an order's name would be longer than it is useful. */
const MOST_KEYED_ITEMS = 12;
const LONGEST_KEYED_NAME = 60;

function deckWords({ items, pick }: Report, size: number): string {
  const deck = counted(size, items ? "item" : "card");
  return pick === null ? deck : `${formatCount(pick)} of ${deck}`;
}

const sampleWords = ({ pick }: Report, samples: number): string => counted(samples, pick === null ? "shuffle" : "draw");

function facts(report: Report): string[] {
  if (report.tests.length === 0) return [];
  return [
    deckWords(report, report.size),
    sampleWords(report, report.samples),
    counted(report.tests.length, "test"),
    `false alarms at most 1 in ${formatCount(1 / report.alpha)}`,
  ];
}

/** The main size, a small deck's every order, and a size where the bias shows if neither of those does. */
function leadingSizes(report: Report, sizes: SizeCharts[]): SizeCharts[] {
  const small = allOrdersObservation(report.observations);
  const usual = sizes.filter(({ observation }) => observation.size === report.size || observation === small).reverse();
  const shows = ({ charts }: SizeCharts): boolean => charts.some(isFlagged);
  const telling = usual.find(shows) ?? sizes.findLast(shows);
  return [...new Set(telling ? [telling, ...usual] : usual)];
}

function itemKey({ items }: Report): Content {
  if (!items || items.length > MOST_KEYED_ITEMS) return null;
  if (areNumbers(items)) return null;
  const names = items.map(
    (item, index) =>
      markup`${index > 0 && ", "}${index + 1}\u00a0is\u00a0<bdi>${shortened(item, LONGEST_KEYED_NAME)}</bdi>`,
  );
  return markup`<p class="fs-aside">Where a chart numbers the items, ${names}.</p>`;
}

/** The first size shows all that leads; a later one only a pair, of its orders if it has counted them all. */
function openCharts({ observation, charts }: SizeCharts, isFirst: boolean): JudgedChart[] {
  const ofOrders = charts.filter((chart) => chart.ofOrders);
  if (!isFirst && observation.orders?.kind === "orders" && ofOrders.length > 0) return ofOrders;
  const byRank = charts.toSorted((a, b) => Number(b.leading) - Number(a.leading));
  const leading = isFirst ? charts.filter((chart) => chart.leading).length : 0;
  // Charts stand two abreast, so a row is filled up rather than left half empty.
  return byRank.slice(0, Math.max(2, leading + (leading % 2)));
}

function leadingSection(report: Report, size: SizeCharts, isFirst: boolean): Markup {
  const { observation, charts } = size;
  const first = openCharts(size, isFirst);
  const rest = charts.filter((chart) => !first.includes(chart));
  return section(deckWords(report, observation.size), sampleWords(report, observation.samples), [
    observation.orders?.labels ? itemKey(report) : null,
    judgedFigures(first),
    rest.length > 0 && folded(counted(rest.length, "more chart"), flaggedNote(rest), judgedFigures(rest)),
  ]);
}

function flaggedNote(charts: JudgedChart[]): string | null {
  const flagged = charts.filter(isFlagged).length;
  return flagged === 0 ? null : `bias in ${flagged}`;
}

/** Without this, flat charts under a verdict of "biased" would look like a contradiction. */
function unseenNote(report: Report, sizes: SizeCharts[]): Content {
  if (report.verdict !== "biased" || sizes.length === 0) return null;
  if (sizes.some(({ charts }) => charts.some(isFlagged))) return null;
  const ids = new Set(report.tests.flatMap((test) => (test.rejected ? [test.id] : [])));
  const source = ids.size > 0 ? ` It was found by other tests: ${[...ids].join(", ")}.` : "";
  return markup`<p class="fs-note">This fault is not one that the charts of sampled shuffles show, so they may look fair.${source}</p>`;
}

/** Three cards make the clearest tree, unless it takes more of them for the bias to appear. */
function exactSection({ exact }: Report): Content {
  const fromThree = exact.filter(({ size }) => size >= 3);
  const biased = ({ totalVariation }: ExactDistribution): boolean => totalVariation !== "0";
  const shown = fromThree.find(biased) ?? exact.find(biased) ?? fromThree[0] ?? exact[0];
  if (!shown) return null;
  return section(`${shown.size} cards, exactly`, "every run, with an ideal generator", exactFigures(shown));
}

function body(report: Report): Markup {
  const sizes = report.observations
    .map((observation) => ({ observation, charts: chartsOf(observation, report) }))
    .filter(({ charts }) => charts.length > 0);
  const leading = leadingSizes(report, sizes);
  const others = sizes
    .filter((size) => !leading.includes(size))
    .map(({ observation, charts }) => {
      const note = [sampleWords(report, observation.samples), flaggedNote(charts)].filter(Boolean).join(" \u00b7 ");
      return folded(deckWords(report, observation.size), note, judgedFigures(charts));
    });
  const tables = testTables(report);
  return markup`<article class="fs-report">${[
    head({
      tone: report.verdict,
      headline: VERDICT_WORDS[report.verdict],
      subject: report.subject.name,
      facts: facts(report),
      passages: summaryOf(report),
    }),
    unseenNote(report, sizes),
    leading.map((size, index) => leadingSection(report, size, index === 0)),
    exactSection(report),
    others.length > 0 && markup`<div class="fs-folds">${section("Other deck sizes", null, others)}</div>`,
    tables.length > 0 && markup`<div class="fs-folds">${section("The tests", null, tables)}</div>`,
  ]}</article>`;
}

/** The report, for a page that already has `STYLES`. */
export const reportBody = (report: Report): string => body(report).source;

/** One file that needs no other. */
export function reportPage(report: Report): string {
  return page(`${VERDICT_WORDS[report.verdict]}: ${report.subject.name} \u00b7 fairshuffle`, body(report));
}
