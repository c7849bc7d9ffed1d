import type { Observation } from "../../audit/report.js";
import { counted } from "../../audit/words.js";
import { type Markup, markup } from "../markup.js";
import { section } from "./figure.js";
import { allOrdersObservation, chartsOf, type JudgedChart, judgedFigures } from "./observation-charts.js";

/** The leading charts of an audit that is still running, and so has no verdict. */
export function observationCharts(observations: Observation[], mainSize: number): string {
  const main: Observation | undefined =
    observations.find(({ size }: Observation): boolean => size === mainSize) ?? observations.at(-1);
  const shown: Set<Observation | undefined> = new Set([main, allOrdersObservation(observations)]);
  const sections: (Markup | null)[] = [...shown].map((observation: Observation | undefined): Markup | null => {
    if (!observation) return null;
    const charts: JudgedChart[] = chartsOf(observation, { tests: null, items: null, pick: null }).filter(
      (chart: JudgedChart): boolean => chart.leading,
    );
    if (charts.length === 0) return null;
    return section(counted(observation.size, "card"), counted(observation.samples, "shuffle"), judgedFigures(charts));
  });
  return markup`<div class="fs-report">${sections}</div>`.source;
}
