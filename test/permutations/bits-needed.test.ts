import { expect, test } from "vitest";
import { bitsNeeded } from "../../src/index.js";

test("bitsNeeded(52) is 226", () => {
  expect(bitsNeeded(52)).toBe(226);
});

test("bitsNeeded(n) is the least b with 2^b >= n!, on both sides of the switch to Stirling's series", () => {
  let orders = 1n;
  for (let n = 0; n <= 5000; n++) {
    orders *= BigInt(Math.max(n, 1));
    const reach = 1n << BigInt(bitsNeeded(n));
    expect(reach >= orders && reach / 2n < orders, `n = ${n}`).toBe(true);
  }
});

// log2(n!) in 60-digit arithmetic is 18488884.82, 28454657829.37 and 131242625470.61.
test.each([
  [1e6, 18_488_885],
  [1e9, 28_454_657_830],
  [2 ** 32, 131_242_625_471],
])("bitsNeeded(%i) is %i", (n, bits) => {
  expect(bitsNeeded(n)).toBe(bits);
});

test("bitsNeeded refuses what is not a count", () => {
  for (const n of [-1, 1.5, Number.NaN, 2 ** 32 + 1]) expect(() => bitsNeeded(n)).toThrow(RangeError);
  expect(() => bitsNeeded("52")).toThrow(TypeError);
});
