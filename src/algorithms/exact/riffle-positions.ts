/** Each riffle halves a single card's bias, so later ones change nothing that a double can hold. */
const LAST_VISIBLE_RIFFLE = 64;

/** fromTop[j][i]: the chance that position j is filled by card i of the top packet, C(j, i) / 2^(j + 1). */
function oneRiffle(size: number): Float64Array[] {
  const fromTop = Array.from({ length: size }, () => new Float64Array(size));
  fromTop[0][0] = 0.5;
  for (let j = 1; j < size; j++) {
    for (let i = 0; i <= j; i++) fromTop[j][i] = (fromTop[j - 1][i] + (fromTop[j - 1][i - 1] ?? 0)) / 2;
  }
  // The bottom packet is the mirror image.
  const last = size - 1;
  return fromTop.map((row, i) => row.map((_, j) => fromTop[j][i] + fromTop[last - j][last - i]));
}

function multiply(left: Float64Array[], right: Float64Array[]): Float64Array[] {
  return left.map((weights) => {
    const sum = new Float64Array(weights.length);
    for (let k = 0; k < weights.length; k++) {
      const weight = weights[k];
      const row = right[k];
      // Most of a large deck's chances are this small. They add nothing, and their products are slow subnormals.
      if (weight < 1e-150) continue;
      for (let j = 0; j < sum.length; j++) sum[j] += weight * row[j];
    }
    return sum;
  });
}

function power(matrix: Float64Array[], times: number): Float64Array[] {
  if (times === 1) return matrix;
  const half = power(matrix, times >> 1);
  const even = multiply(half, half);
  return times % 2 === 0 ? even : multiply(matrix, even);
}

/** A single card's position is a Markov chain, so many riffles are a power of one. */
export function rifflePositions(size: number, times: number): number[][] {
  return power(oneRiffle(size), Math.min(times, LAST_VISIBLE_RIFFLE)).map((row) => Array.from(row));
}
