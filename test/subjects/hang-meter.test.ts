import { expect, test } from "vitest";
import { HangMeter, TICK_SECONDS } from "../../src/subjects/function/hang-meter.js";

/** What the meter shows after 20 seconds by the clock, in a process that gets `share` of a core. */
function reading(share: number, callAt: (tick: number) => number = () => 1) {
  const meter = new HangMeter();
  return Array.from({ length: 201 }, (_, tick) => meter.tick(callAt(tick), tick * TICK_SECONDS * share)).at(-1);
}

test.each([
  ["an endless loop on a free core", 1, 20],
  ["a call that waits for a core on a busy machine", 0.05, 1],
  ["a call that is blocked", 0, 20],
])("%s counts for its own time", (_, share, seconds) => {
  expect(reading(share)).toBeCloseTo(seconds);
});

test("the time between calls, and that of earlier calls, does not count", () => {
  expect(reading(0, () => 0)).toBe(0);
  expect(reading(1, (tick) => (tick < 190 ? 1 : 2))).toBeCloseTo(1);
});
