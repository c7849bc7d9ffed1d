export const upTo = (n) => Array.from({ length: n }, (_, i) => i);

const repeat = (times, value) => new Array(times).fill(value);
const falling = (n) => upTo(n - 1).map((step) => n - step);

/** For each draw of a shuffle of n, a number of equal slices of [0, 1) within which the outcome cannot change. */
const SLICES = {
  "fisher-yates": falling,
  "fisher-yates-upward": falling,
  "strike-out": (n) => [...falling(n), 1],
  "inside-out": (n) => falling(n).reverse(),
  "naive-swap": (n) => repeat(n, n),
  "random-swaps": (n) => repeat(2 * n, n),
  sattolo: (n) => falling(n).map((k) => k - 1),
  "rounded-index": (n) => falling(n).map((k) => 2 * (k - 1)),
  "modulo-bias": (n) => repeat(n - 1, 256),
  "riffle:1": (n) => repeat(n, 2),
  "riffle:2": (n) => repeat(2 * n, 2),
  "riffle:3": (n) => repeat(3 * n, 2),
  // An upper limit on the comparisons of a sort this small.
  "random-comparator": (n) => repeat(n * n, 2),
};

/** Runs every equally likely tape of draws, and counts the orders, written as "0 2 1". */
export function enumerate(algorithm, n) {
  const slices = SLICES[algorithm.id](n);
  const runs = slices.reduce((product, count) => product * count, 1);
  const counts = new Map();
  for (let run = 0; run < runs; run++) {
    let rest = run;
    let draws = 0;
    const order = algorithm
      .shuffle(upTo(n), () => {
        const count = slices[draws++];
        const slice = rest % count;
        rest = (rest - slice) / count;
        return (slice + 0.5) / count;
      })
      .join(" ");
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  return { runs, counts };
}

export const ordersOf = (n) => falling(n).reduce((product, k) => product * k, 1);

export function totalVariation({ runs, counts }, n) {
  const orders = ordersOf(n);
  const excess = [...counts.values()].reduce((sum, count) => sum + Math.max(0, count * orders - runs), 0);
  return excess / (runs * orders);
}
