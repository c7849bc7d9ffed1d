import { sum } from "../../stats/count-law.js";
import { type Deviation, pearsonSum, quadraticTest } from "../../stats/quadratic-test.js";
import { percent } from "../../text/words.js";
import { type Names, ofDeck } from "../model/names.js";
import { stateTuples } from "../tally/serial-counter.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import {
  historyLabel,
  type MarkovOrder,
  samplesForTransitions,
  statesOf,
  type Transitions,
  transitionsOf,
} from "../tally/transitions.js";
import { type Check, type CheckResult, needsSamples } from "./check.js";

/**
 * What each cell would hold if the earliest state of a tuple said nothing of the last, given the one between. Taking
 * the observed margins keeps a shuffle that is biased but forgetful from being blamed for a memory.
 */
function expectedWithoutMemory({ order, edges, counts }: Transitions): Float64Array {
  const states = edges.length - 1;
  const endings = states ** order;
  const [byHistory, byEnding] = [new Float64Array(endings), new Float64Array(endings)];
  const byMiddle = new Float64Array(endings / states);
  const middleOf = (cell: number): number => Math.floor((cell % endings) / states);
  counts.forEach((count, cell) => {
    byHistory[Math.floor(cell / states)] += count;
    byEnding[cell % endings] += count;
    byMiddle[middleOf(cell)] += count;
  });
  // An empty margin expects nothing and holds nothing; the least positive number makes its term 0.
  return counts.map(
    (_, cell) =>
      (byHistory[Math.floor(cell / states)] * byEnding[cell % endings]) / byMiddle[middleOf(cell)] || Number.MIN_VALUE,
  );
}

function serialFinding(tally: Counts, transitions: Transitions, expected: Float64Array, names: Names): string {
  const { order, counts } = transitions;
  const states = statesOf(tally, transitions, names);
  const width = states.labels.length;
  const surprises = counts.map((count, cell) => (count - expected[cell]) ** 2 / expected[cell]);
  const cell = surprises.indexOf(Math.max(...surprises));
  const history = Math.floor(cell / width);
  const share = counts[cell] / sum(counts.subarray(history * width, (history + 1) * width));
  return `${ofDeck(tally.shape, names)} a result depends on the ${order === 1 ? "one" : "two"} before: after ${states.meaning} was ${historyLabel(states, order, history)}, it was ${states.labels[cell % width]} in ${percent(share)} of cases, where ${percent(states.chances[cell % width])} would be fair.`;
}

const yatesDeviation: Deviation = (count: number, expected: number): number =>
  Math.max(0, Math.abs(count - expected) - 0.5);

/** Whether successive rows form a Markov chain of the given order, rather than of one less. */
export const serial = (order: MarkovOrder): Check<Counts> => ({
  id: `serial-${order}`,
  run(tally: Counts): CheckResult {
    if (!cellsOf(tally, stateTuples)) return null;
    const transitions = transitionsOf(tally, order);
    if (!transitions) return needsSamples(samplesForTransitions(2, order));
    const { counts, edges } = transitions;
    const states = edges.length - 1;
    const expected = expectedWithoutMemory(transitions);
    const df = states ** (order - 1) * (states - 1) ** 2;
    return {
      ...quadraticTest({
        evaluate: (deviation) =>
          pearsonSum(counts, (cell) => expected[cell], states === 2 ? yatesDeviation : deviation),
        df,
        samples: tally.samples,
        // Overlapping tuples are more skewed than independent ones: a run of one state feeds a single cell.
        kernelCube: 4 * df * counts.length,
        step: (2 * counts.length) / tally.samples,
      }),
      finding: (names) => serialFinding(tally, transitions, expected, names),
    };
  },
});
