/** In log time. The trapezoid rule is then right to about twelve digits, as the integrand is smooth and has no ends. */
const STEP = 0.1;

/**
 * Each item's chance of each of the first places in a weighted order, item by item. Such an order is a race of
 * exponential clocks, one for each item, with its weight as the rate: an item takes place j if it rings when exactly j
 * others have. The weights are at most 1. Items of weight 0 share the last places evenly.
 */
export function weightedPlaceChances(weights: Float64Array, places: number): Float64Array {
  const size = weights.length;
  const chances = new Float64Array(size * places);
  const positive = weights.filter((weight) => weight > 0);
  const lightest = positive.reduce((a, b) => Math.min(a, b));
  // Row i holds the chances that 0, 1, ... of the clocks ahead of item i have rung; likewise of those from i on.
  const [ahead, behind] = [0, 1].map(() => new Float64Array((size + 1) * places));
  ahead[0] = behind[size * places] = 1;
  const addClock = (table: Float64Array, from: number, to: number, rung: number): void => {
    for (let j = 0; j < places; j++) {
      table[to * places + j] =
        table[from * places + j] * (1 - rung) + (j > 0 ? table[from * places + j - 1] * rung : 0);
    }
  };
  for (let logTime = -30 - Math.log(size); logTime < 4 - Math.log(lightest); logTime += STEP) {
    const due = weights.map((weight) => weight * Math.exp(logTime));
    const rung = due.map((mean) => -Math.expm1(-mean));
    for (let item = 0; item < size; item++) addClock(ahead, item, item + 1, rung[item]);
    for (let item = size - 1; item >= 0; item--) addClock(behind, item + 1, item, rung[item]);
    for (let item = 0; item < size; item++) {
      const rings = STEP * due[item] * Math.exp(-due[item]);
      for (let i = 0; rings > 0 && i < places; i++) {
        const share = rings * ahead[item * places + i];
        for (let j = 0; share > 1e-30 && i + j < places; j++) {
          chances[item * places + i + j] += share * behind[(item + 1) * places + j];
        }
      }
    }
  }
  weights.forEach((weight, item) => {
    if (weight === 0)
      chances.subarray(item * places, (item + 1) * places).fill(1 / (size - positive.length), positive.length);
  });
  return chances.map((chance) => Math.min(1, chance));
}
