// Several reports, lined up: which of their observations can share a chart.
import type { Comparison } from "../../audit/model/comparison.js";
import type { Observation, OrderFrequencies, PositionTable, Report } from "../../audit/model/report.js";
import { cellsByDeviation } from "../heat-scale.js";
import { formatCount, formatDeviation, formatDuration, formatPercent } from "../numbers.js";
import type { Table } from "../table.js";

/** One subject's part in a chart. */
export interface Entry<Data> {
  /** Its place among the subjects, which fixes its letter and its colour. */
  index: number;
  name: string;
  report: Report;
  observation: Observation;
  data: Data;
}

/** As many as there are lines that can be told apart. */
export const MOST_SUBJECTS: number = 8;

export const letterOf = (index: number): string => String.fromCharCode(65 + index);

function entries<Data>(
  { results }: Comparison,
  pick: (observation: Observation, report: Report) => Data | null,
): Entry<Data>[] {
  return results.flatMap(({ report }, index) =>
    report.observations.flatMap((observation) => {
      const data = pick(observation, report);
      return data === null ? [] : [{ index, name: report.subject.name, report, observation, data }];
    }),
  );
}

/** Each subject's position table at its main size. Deviations are in percent, so even unequal decks share a scale. */
export function positionEntries(comparison: Comparison): Entry<PositionTable>[] {
  return entries(comparison, ({ size, position }, report) => (size === report.size ? position : null));
}

/** The frequencies that the most subjects have in common: of whole orders if possible, and then of the largest deck. */
export function frequencyEntries(comparison: Comparison): Entry<OrderFrequencies>[] {
  const groups: Map<string, Entry<OrderFrequencies>[]> = new Map();
  for (const entry of entries(comparison, ({ orders }) => orders)) {
    const key = `${entry.observation.size} ${entry.report.pick} ${entry.report.unordered} ${entry.data.counts.length}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const merit = (group: Entry<OrderFrequencies>[]): number[] => {
    const [{ data, observation }] = group;
    return [
      group.length,
      Number(data.kind === "orders"),
      Number(observation.size === comparison.size),
      observation.size,
    ];
  };
  const better = (a: Entry<OrderFrequencies>[], b: Entry<OrderFrequencies>[]): number =>
    merit(b)
      .map((value, rank) => value - merit(a)[rank])
      .find((difference) => difference !== 0) ?? 0;
  return [...groups.values()].sort(better)[0] ?? [];
}

/** The figures, a row a subject, without its name or verdict. */
export function figuresTable(comparison: Comparison): Table {
  const positions = positionEntries(comparison);
  return {
    caption: "Worst cell is the furthest that any item's chance at any position was from fair",
    headings: ["Size", "Shuffles", "Worst cell", "Noise", "Time a shuffle"],
    rows: comparison.results.map(({ report, nanosecondsPerShuffle }) => {
      const table = positions.find((entry) => entry.report === report)?.data;
      return [
        formatCount(report.size),
        formatCount(report.samples),
        table ? formatDeviation(cellsByDeviation(table.deviations)[0].deviation) : "\u2013",
        table ? formatPercent(table.noise) : "\u2013",
        nanosecondsPerShuffle === null ? "\u2013" : formatDuration(nanosecondsPerShuffle),
      ];
    }),
  };
}

/** The one sentence that says most about a verdict. */
export function gist(report: Report): string {
  const { diagnosis, pattern, failure, needed, sensitivity } = report;
  return failure?.message ?? diagnosis?.summary ?? pattern ?? needed?.summary ?? sensitivity?.summary ?? "";
}
