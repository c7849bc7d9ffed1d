/** One step of a swap loop: `position` trades cards with partner j, with chance `partners[j]`. */
export interface SwapStep {
  position: number;
  partners: Float64Array;
}

/** Follows one card at a time, since where a card goes next depends only on where it is. */
export function swapPositions(size: number, steps: SwapStep[]): number[][] {
  return Array.from({ length: size }, (_, item) => {
    const chances = new Float64Array(size);
    chances[item] = 1;
    for (const step of steps) applyStep(chances, step);
    return Array.from(chances);
  });
}

function applyStep(chances: Float64Array, { position, partners }: SwapStep): void {
  const leaving = chances[position];
  let arriving = 0;
  for (let j = 0; j < partners.length; j++) {
    arriving += partners[j] * chances[j];
    chances[j] += partners[j] * (leaving - chances[j]);
  }
  chances[position] = arriving;
}
