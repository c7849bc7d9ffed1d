/** Where `isPast` turns true between `low` and `high`. It must be false up to some point and true after. */
export function bisect(low: number, high: number, isPast: (x: number) => boolean): number {
  let [before, after] = [low, high];
  for (let step = 0; step < 60; step++) {
    const middle = (before + after) / 2;
    if (isPast(middle)) after = middle;
    else before = middle;
  }
  return after;
}

/** The least whole number from `low` to `high` for which `isPast` holds; `high` if there is none. */
export function bisectWhole(low: number, high: number, isPast: (x: number) => boolean): number {
  let [first, last] = [low, high];
  while (first < last) {
    const middle = Math.floor((first + last) / 2);
    if (isPast(middle)) last = middle;
    else first = middle + 1;
  }
  return first;
}
