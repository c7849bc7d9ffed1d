import { requireAlgorithm, rifflesIn } from "../catalogue.js";
import { checkSize } from "./check-size.js";
import { rifflePositions } from "./riffle-positions.js";
import { type SwapStep, swapPositions } from "./swap-positions.js";

/** The recurrences take size³ steps: a second or a few at this size. */
export const LARGEST_POSITION_TABLE: number = 1000;

type Positions = (size: number) => number[][];

function table(size: number, staying: number, moving: number): number[][] {
  return Array.from({ length: size }, (_, item) => new Array<number>(size).fill(moving).fill(staying, item, item + 1));
}

function naiveSwap(size: number): number[][] {
  const partners = new Float64Array(size).fill(1 / size);
  return swapPositions(
    size,
    Array.from({ length: size }, (_, position) => ({ position, partners })),
  );
}

/** Each swap sends a card to a uniformly random position with chance 2/n, and otherwise leaves it. */
function randomSwaps(size: number): number[][] {
  const untouched = (1 - 2 / size) ** size;
  const moving = (1 - untouched) / size;
  return table(size, untouched + moving, moving);
}

/** The loop from the last position down, where position i picks partner j ≤ i with `chance(i, j)`. */
function downward(chance: (i: number, j: number) => number): Positions {
  return (size) => {
    const steps: SwapStep[] = [];
    for (let i = size - 1; i > 0; i--) {
      steps.push({
        position: i,
        partners: new Float64Array(i + 1).map((_, j) => chance(i, j)),
      });
    }
    return swapPositions(size, steps);
  };
}

const FAULTY: Record<string, Positions> = {
  "naive-swap": naiveSwap,
  "random-swaps": randomSwaps,
  sattolo: downward((i, j) => (j < i ? 1 / i : 0)),
  "rounded-index": downward((i, j) => (j === 0 || j === i ? 0.5 : 1) / i),
  "modulo-bias": downward((i, j) => (Math.floor((255 - j) / (i + 1)) + 1) / 256),
};

/**
 * The chance that item i ends at position j, as `[i][j]`, computed and not sampled, for up to 1,000 items.
 * Null for random-comparator, which depends on the engine's sort, and small-seed, which depends on its generator.
 */
export function exactPositions(spec: string, size: number): number[][] | null {
  const algorithm = requireAlgorithm(spec);
  checkSize(size, LARGEST_POSITION_TABLE);
  if (algorithm.fair) return table(size, 1 / size, 1 / size);
  const riffles = rifflesIn(spec);
  if (riffles !== undefined) return rifflePositions(size, riffles);
  return FAULTY[algorithm.id]?.(size) ?? null;
}
