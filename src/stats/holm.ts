/** Holm's adjusted p-values: rejecting those at most alpha errs with chance at most alpha, whatever their dependence. */
export function holmAdjust(pValues: readonly number[]): number[] {
  const ascending = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  const adjusted: number[] = new Array(pValues.length);
  let floor = 0;
  ascending.forEach((index, place) => {
    floor = Math.max(floor, Math.min(1, pValues[index] * (pValues.length - place)));
    adjusted[index] = floor;
  });
  return adjusted;
}
