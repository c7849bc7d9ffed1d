import type { Algorithm } from "../../algorithms/algorithm.js";
import type { Explanation } from "../../audit/explain-algorithm.js";
import { counted } from "../../text/words.js";
import { positionChart } from "../charts/position-map.js";
import { formatTotalVariation, TOTAL_VARIATION } from "../exact-table.js";
import { exactFigures } from "../html/exact-figures.js";
import { figure, figures, prose, section, tableFigure } from "../html/figure.js";
import { head } from "../html/head.js";
import { page } from "../html/page.js";
import { type Content, type Markup, markup } from "../markup.js";
import { countingArgument } from "./counting-argument.js";
import { kindOf, missingTree, positionRange, riffleTable } from "./explanation-words.js";

const listing = ({ code }: Algorithm): Markup => markup`<pre class="fs-code" tabindex="0"><code>${code}</code></pre>`;

function ordersSection(explanation: Explanation): Content {
  const { exact, size } = explanation;
  const note = missingTree(explanation);
  return section("Every run", counted(size, "card"), [
    note !== null && prose(note),
    exact && [
      prose(`${TOTAL_VARIATION} Here it is ${formatTotalVariation(exact.totalVariation)}.`),
      exactFigures(exact),
    ],
  ]);
}

function positionsSection(explanation: Explanation): Content {
  const { positions, riffles, size } = explanation;
  if (positions === null) return null;
  const chart = figure({ ...positionChart(positions, { rejected: null }), reading: positionRange(positions) });
  const distances = riffles.length > 0 && tableFigure(riffleTable(explanation));
  return section("Exact positions", counted(size, "card"), figures([chart, distances]));
}

export function explanationPage(explanation: Explanation): string {
  const { algorithm, size } = explanation;
  const argument = countingArgument(explanation);
  const passages = [
    { label: "How", lines: [algorithm.explanation] },
    { label: "Count", lines: argument },
    { label: "Fix", lines: algorithm.fix === null ? [] : [algorithm.fix] },
  ].filter(({ lines }) => lines.length > 0);
  const facts = [
    `${algorithm.fair ? "fair" : "faulty even"} with an ideal generator`,
    `worked out for ${counted(size, "card")}`,
  ];
  return page(
    `${algorithm.name} \u00b7 fairshuffle`,
    markup`<article class="fs-report">${[
      head({
        tone: algorithm.fair ? "no-bias-found" : "biased",
        headline: algorithm.name,
        subject: algorithm.id,
        facts,
        passages,
      }),
      section("The code", null, listing(algorithm)),
      ordersSection(explanation),
      positionsSection(explanation),
    ]}</article>`,
  );
}

export function algorithmListPage(algorithms: readonly Algorithm[]): string {
  const entries = algorithms.map((algorithm) =>
    section(algorithm.name, `${algorithm.id} \u00b7 ${kindOf(algorithm)}`, [
      prose(algorithm.explanation),
      algorithm.fix !== null && prose(`Fix: ${algorithm.fix}`),
      listing(algorithm),
    ]),
  );
  const facts = ["for one algorithm's tree and exact chances: fairshuffle explain NAME --html FILE"];
  const top = head({
    tone: "neutral",
    headline: "Known shuffles",
    subject: counted(algorithms.length, "algorithm"),
    facts,
    passages: [],
  });
  return page("Known shuffles \u00b7 fairshuffle", markup`<article class="fs-report">${top}${entries}</article>`);
}
