import { quadraticTest } from "../../stats/quadratic-test.js";
import { howOften, ofDeck } from "../model/names.js";
import { isWhole } from "../model/shape.js";
import { PRECEDENCE_UP_TO, precedence } from "../tally/precedence-counter.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { type Check, type CheckResult, LEAST_SAMPLES, needsSamples, needsSizeUpTo } from "./check.js";

/** Whether each item comes before each other one half of the time. */
export const precedenceCheck: Check<Counts> = {
  id: "precedence",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const { size } = shape;
    if (!isWhole(shape) || size < 4) return null;
    const cells = cellsOf(counts, precedence);
    if (!cells) return needsSizeUpTo(PRECEDENCE_UP_TO);
    if (samples < LEAST_SAMPLES) return needsSamples(LEAST_SAMPLES);

    const itemLeads = new Float64Array(size);
    let squares = 0;
    let worst = { first: 0, second: 1, lead: 0 };
    for (let first = 0; first < size; first++) {
      for (let second = first + 1; second < size; second++) {
        const lead = 2 * cells[first * size + second] - samples;
        squares += lead ** 2;
        itemLeads[first] += lead;
        itemLeads[second] -= lead;
        if (Math.abs(lead) > Math.abs(worst.lead)) worst = { first, second, lead };
      }
    }
    // Pairs that share an item are correlated; taking out the items' own leads leaves independent terms.
    const shared = itemLeads.reduce((total, lead) => total + lead ** 2, 0) / (size + 1);
    return {
      ...quadraticTest({
        evaluate: () => (3 / samples) * (squares - shared),
        df: (size * (size - 1)) / 2,
        samples,
        // Reversing a row flips the kernel's sign, so its odd moments are 0.
        kernelCube: 0,
        step: 12 / samples,
      }),
      finding: (names) =>
        `${ofDeck(shape, names)} ${names.item(worst.first)} came before ${names.item(worst.second)} ${howOften((worst.lead + samples) / 2, samples, 0.5, "shuffle")}.`,
    };
  },
};
