import { bitsNeeded } from "../../src/permutations/bits-needed.js";
import { type GeneratorReach, generatorReach } from "../../src/permutations/generator-reach.js";
import { countAxis, framed, type Plot } from "../../src/report/charts/axes.js";
import type { Chart, Drawing } from "../../src/report/charts/chart.js";
import { label } from "../../src/report/charts/text.js";
import { type Content, markup } from "../../src/report/markup.js";

const LARGEST_DECK = 60;
const DECK = 52;
const SHOWN_BITS: number[] = [32, 64, 128, 256];

/** log2(n!) against n, with the largest deck that each size of generator can serve. */
export function bitsChart(): Drawing & Pick<Chart, "alternative"> {
  const generators = generatorReach(DECK).filter(({ bits }) => SHOWN_BITS.includes(bits));
  const reach = ({ bits, largestDeck }: GeneratorReach): string => `${bits} bits: ${largestDeck} cards`;
  const draw = ({ x, y, left, right }: Plot): Content => {
    const curve = Array.from(
      { length: LARGEST_DECK },
      (_, less) => markup`${less === 0 ? "M" : "L"}${x(less + 1)} ${y(bitsNeeded(less + 1))}`,
    );
    const limits = generators.map((generator) => {
      const early = generator.largestDeck < LARGEST_DECK / 2;
      return [
        markup`<path class="fs-axis" stroke-dasharray="3 3" d="M${left} ${y(generator.bits)}H${right}"/>`,
        label(early ? right : left + 4, y(generator.bits) - 9, reach(generator), early ? "end" : "start"),
      ];
    });
    const [deckX, deckY] = [x(DECK), y(bitsNeeded(DECK))];
    return [
      markup`<path class="fs-axis" d="M${left} ${y(300)}V${y(0)}H${right}"/>`,
      limits,
      markup`<path class="fs-fair" d="${curve}"/><circle class="fs-over" cx="${deckX}" cy="${deckY}" r="5"/>`,
      label(deckX - 12, deckY, `${DECK} cards need ${bitsNeeded(DECK)}`, "end", "fs-over fs-strong"),
    ];
  };
  return {
    alternative: `${DECK} cards need ${bitsNeeded(DECK)} bits. The largest deck for each size of generator: ${generators.map(reach).join(", ")}.`,
    ...framed(
      {
        x: countAxis("Cards in the deck", [0, LARGEST_DECK]),
        y: countAxis("Bits needed", [0, 300]),
        height: 260,
        grid: false,
      },
      draw,
    ),
  };
}
