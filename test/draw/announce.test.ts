import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { placesOf } from "../../src/draw/describe.js";
import { announceDraw, runDraw } from "../../src/draw/index.js";
import { tidy } from "../../src/draw/names.js";
import { range } from "../support/scripted-stream.js";
import { DICE, eventRecord, eventResult, ROUND_123 } from "./support.js";

const announce = (list, options = {}) => announceDraw(list, { winners: 1, event: "dice", ...options });
const ids = ({ warnings }) => warnings.map(({ id }) => id);

describe("the source", () => {
  beforeEach(() => void vi.setSystemTime("2030-01-01T12:00:00Z"));
  afterEach(() => void vi.useRealTimers());
  const from = (source) => announceDraw(["Ana"], { winners: 1, ...source });

  // Round 1 was at 1692803367, and 18:00 UTC is 1893520800: 66,905,811 periods of 3 seconds later.
  test.each([
    "2030-01-01T18:00Z",
    "2030-01-01 18:00:00 UTC",
    "2030-01-01t20:00+02:00",
    "2030-01-01T23:30 +0530",
    "2030-01-01 13:00 GMT-05",
    "2030-01-01T17:59:57.001Z",
    new Date("2030-01-01T18:00Z"),
  ])("at %s is the first round that is not earlier", (at) => {
    expect(from({ at })).toMatchObject({
      record: { source: { round: 66_905_812, time: "2030-01-01T18:00:00Z" } },
      warnings: [],
    });
  });

  test.each([
    [{ at: "2030-01-01T18:00" }, "has no zone"],
    [{ at: "2030-01-02" }, "Give a date, a time and a zone"],
    [{ at: "2030-01-01 18:00 CET" }, "Cannot read the time"],
    [{ at: new Date(Number.NaN) }, "Cannot read the time"],
    [{ at: "2030-02-30T18:00Z" }, "no such time"],
    [{ at: "2030-01-01T25:00Z" }, "no such time"],
    [{ at: "2030-01-01T13:00+02:00" }, "is past"],
    [{ at: "2030-01-01T12:04Z" }, "too close"],
    [{ at: "9030-01-01T12:00Z" }, "rounds go from 1"],
    [{ round: 66_905_812 - 7200 + 1 }, "too close"],
    [{ round: 0 }, "rounds go from 1"],
    [{ round: "123" }, "rounds go from 1"],
    [{ event: " \n" }, "Describe the event"],
    [{}, "just one source"],
    [{ round: 123, event: "dice" }, "just one source"],
    [{ rounds: 123 }, "not { rounds }"],
  ])("%j is refused", (source, message) => {
    expect(() => from(source)).toThrow(message);
  });

  test("five minutes' notice is enough; a past round and a distant one get a warning", () => {
    expect(
      [{ at: "2030-01-01T12:05Z" }, { round: 123 }, { at: "2032-01-01T12:00Z" }].map((source) => ids(from(source))),
    ).toEqual([[], ["past-round"], ["distant-round"]]);
  });

  test("takes only its own kind of chance", () => {
    expect(() => runDraw(from({ round: 123 }).record, { outcome: DICE })).toThrow("Give only --beacon");
    expect(() => runDraw(eventRecord(["Ana"]), { beacon: ROUND_123 })).toThrow("Give only --outcome");
  });
});

describe("the list", () => {
  test("has one fingerprint, however its names are spaced and composed", () => {
    const untidy = ["\ufeff Zoe\u0308\u00a0\tNg\r", "", " \u200b", "\u3164", "\u202eB\u00ado\x07", "👩‍🚀"];
    expect(eventRecord(untidy)).toEqual(eventRecord(["Zoë Ng", "Bo", { name: "👩‍🚀", tickets: 1 }]));
    expect(eventRecord(untidy).entrants.map(({ name }) => name)).toEqual(["Zoë Ng", "Bo", "👩‍🚀"]);
  });

  test("a tidy name stays as it is, so a record's list gives its fingerprint again", () => {
    const text = fc.string({
      unit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.constantFrom(..." \n\u200b\u200d\u0301e\u2000")),
    });
    fc.assert(
      fc.property(text, (name) => tidy(tidy(name)) === tidy(name)),
      { numRuns: 2000 },
    );
  });

  const repeated = Object.freeze(["Ana", "Bo", { name: "ＡＮＡ", tickets: 2 }, "Cy", "a\u200dna"].map(Object.freeze));

  test.each([
    [undefined, [1, 1, 2, 1, 1], "--repeats first"],
    ["keep", [1, 1, 2, 1, 1], "Each time counts"],
    ["first", [1, 1, 1], "Only the first"],
    ["add", [4, 1, 1], "added up"],
  ])("repeats are pointed out under the rule %s", (repeats, tickets, advice) => {
    const { record, warnings } = announce(repeated, { repeats });
    expect(record.entrants.map((entrant) => entrant.tickets)).toEqual(tickets);
    expect(warnings).toEqual([{ id: "repeated-names", message: expect.stringContaining('"Ana" (3 times)') }]);
    expect(warnings[0].message).toContain(advice);
  });

  test("whoever has no tickets is left out, and named", () => {
    expect(announce([{ name: "Ana", tickets: 0 }, "Bo"])).toMatchObject({
      record: { entrants: [{ name: "Bo" }] },
      warnings: [{ id: "no-tickets", message: expect.stringContaining('"Ana"') }],
    });
  });

  test.each([
    [[], {}, "no entrants"],
    ["Ana", {}, "array of names"],
    [[7], {}, "as a name or as { name, tickets }"],
    [[null], {}, "as a name or as { name, tickets }"],
    [[{ name: " ", tickets: 2 }], {}, "has no name"],
    [["x".repeat(1001)], {}, "limit of 1,000 characters"],
    ...[-1, 1.5, "2", null, 1e9 + 1].map((tickets) => [[{ name: "Ana", tickets }], {}, 'Give "Ana" a whole number']),
    [["Ana", { name: "Ana", tickets: 1e9 }], { repeats: "add" }, 'Give "Ana" a whole number'],
    [["Ana", "Ana"], { repeats: "first", winners: 2 }, "from 1 to 1 winners"],
    [["Ana"], { winners: 0 }, "from 1 to 1 winners"],
    [["Ana"], { repeats: "merge" }, "keep, first or add"],
  ])("is refused: %#", (list, options, message) => {
    expect(() => announce(list, options)).toThrow(message);
  });

  test.each([
    ["x", "more than 2,000,000 entrants"],
    ["x".repeat(1000), "limit of 100 MB"],
  ])("is refused past its limits, though it never ends: %#", { tags: "slow" }, (name, message) => {
    expect(() => announce({ [Symbol.iterator]: () => ({ next: () => ({ value: name }) }) })).toThrow(message);
  });
});

describe("an event's outcome", () => {
  const run = (outcome, entrants = 100) => runDraw(eventRecord(range(entrants).map(String)), { outcome });

  test.each([
    ["03, 14, 0; 27 + 09", "3 14 0 27 9"],
    ["３–14\n00 (27)/9.", "3 14 0 27 9"],
    ["10H, Éclair", "10 h eclair"],
  ])("%j is written %j", (outcome, canonical) => {
    expect(run(outcome).result).toEqual(run(canonical).result);
    expect(run(outcome).result.outcome).toBe(canonical);
  });

  test("keeps its order and the bounds of its numbers", () => {
    expect(new Set(["1 23", "12 3", "23 1"].map((outcome) => JSON.stringify(run(outcome).result.order))).size).toBe(3);
  });

  test.each(["A♠ 10♦", "三", " - ", "1".repeat(1001), 42])("%j is refused, and not read in part", (outcome) => {
    expect(() => run(outcome)).toThrow(/outcome/);
  });

  test.each([
    ["heads", 100, true],
    ["4", 2, true],
    ["Arsenal 2 Chelsea 1", 10, true],
    ["0 0 0 0 0 0 0 0 0 0", 10, true],
    ["3 1 6 6 2", 100, true],
    [DICE, 100, false],
    [DICE.replaceAll(" ", ""), 100, false],
    // Six sorted numbers of 49 hold 23.7 bits.
    ["4 11 19 30 38 49", 100, false],
    ["4 11 19 30 38 49", 10_000, true],
    ["38 4 49 19 11 30", 10_000, false],
  ])("%j holds too little chance for %i entrants: %s", (outcome, entrants, isTooLittle) => {
    expect(ids(run(outcome, entrants))).toEqual(isTooLittle ? ["little-chance"] : []);
  });
});

test("an entrant finds their place by name, or by part of it", () => {
  const result = eventResult(["Zoë Ng", "Bo", "Bonnie", "Cy"], { winners: 2 });
  const placeOf = (name) => result.order.find((place) => place.name === name).place;
  expect(placesOf(result, " zoe  NG")).toEqual([
    expect.stringContaining(`Zoë Ng (entry 1): place ${placeOf("Zoë Ng")} of 4`),
  ]);
  expect(placesOf(result, "bo").map((line) => line.split(" ")[0])).toEqual(["Bo", "Bonnie"]);
  expect(result.order.map(({ name }) => placesOf(result, name)[0].split(", ").at(-1))).toEqual([
    "a winner",
    "a winner",
    "substitute 1",
    "substitute 2",
  ]);
  expect(placesOf(result, "Di")).toEqual(['No entrant\'s name holds "Di".']);
});
