// A user's tests, which Jest runs against the installed tarball.
const { shuffle } = require("fairshuffle");
const { assertFair } = require("fairshuffle/audit");

test.each(require("./exports.json"))("%s has all of its exports", (entry, names) => {
  expect(Object.keys(require(entry)).sort()).toEqual(names);
});

test("a seed gives its order", () => {
  expect(shuffle([0, 1, 2, 3, 4, 5, 6, 7, 8, 9], { seed: 42 })).toEqual([6, 2, 9, 8, 4, 7, 1, 5, 3, 0]);
});

test("a biased shuffle is rejected", async () => {
  const coinSort = (deck) => deck.sort(() => Math.random() - 0.5);
  await expect(assertFair(coinSort, { size: 5, samples: 5000, seed: 1 })).rejects.toThrow(/is biased/);
}, 600_000);

// Each look-up is slow in the sandbox, and counting them needs no clock.
test("the audit does not look up a global for each shuffle", async () => {
  let lookUps = 0;
  for (const name of ["Math", "Number", "Array", "Object", "Int32Array", "Uint32Array"]) {
    const value = globalThis[name];
    Object.defineProperty(globalThis, name, { configurable: true, get: () => ++lookUps && value });
  }
  const report = await assertFair((deck) => shuffle(deck), { size: 10, samples: 20_000 });
  expect(report.samples).toBe(20_000);
  expect(lookUps).toBeLessThan(5000);
}, 600_000);

test("a slow synchronous function gets more than the usual 3 seconds, and more than Jest's timeout", async () => {
  const wait = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  const slow = (deck) => wait(0.25) && shuffle(deck);
  const { warnings } = await assertFair(slow, { size: 20 });
  expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining("time limit of 15 s"));
});
