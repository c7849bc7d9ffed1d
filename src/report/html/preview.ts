import type { Observation } from "../../audit/model/report.js";
import { counted } from "../../text/words.js";
import { markup } from "../markup.js";
import { section } from "./figure.js";
import { allOrdersObservation, chartsOf, judgedFigures } from "./observation-charts.js";

/** The leading charts of an audit that is still running, and so has no verdict. */
export function observationCharts(observations: Observation[], mainSize: number): string {
  const main = observations.find(({ size }) => size === mainSize) ?? observations.at(-1);
  const shown = new Set([main, allOrdersObservation(observations)]);
  const sections = [...shown].map((observation) => {
    if (!observation) return null;
    const charts = chartsOf(observation, { tests: null, items: null, pick: null }).filter((chart) => chart.leading);
    if (charts.length === 0) return null;
    return section(counted(observation.size, "card"), counted(observation.samples, "shuffle"), judgedFigures(charts));
  });
  return markup`<div class="fs-report">${sections}</div>`.source;
}
