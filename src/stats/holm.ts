/**
 * Holm's adjusted p-values: rejecting those at most alpha errs with chance at most alpha, whatever their dependence.
 * Each test gets a part of alpha in proportion to its weight, which must not depend on the data.
 */
export function holmAdjust(pValues: readonly number[], weights: readonly number[] = pValues.map(() => 1)): number[] {
  const ascending = [...pValues.keys()].sort((a, b) => pValues[a] / weights[a] - pValues[b] / weights[b]);
  const adjusted: number[] = new Array(pValues.length);
  let weightLeft = weights.reduce((total, weight) => total + weight, 0);
  let floor = 0;
  for (const index of ascending) {
    floor = Math.max(floor, Math.min(1, pValues[index] * Math.max(1, weightLeft / weights[index])));
    adjusted[index] = floor;
    weightLeft -= weights[index];
  }
  return adjusted;
}
