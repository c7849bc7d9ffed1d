// @module-tag slow
import { describe, expect, test } from "vitest";
import { FORMS, SPACED_FORMS } from "./forms.js";
import { asText, read } from "./read.js";
import { DECK, draws, FULL_NAMES, NAMES, numbers, shuffles, sorted } from "./samples.js";

const SHOE = [...Array(6).fill("Land"), "Bolt", "Bolt", "Elf", "Giant"];
const LOGS = {
  "3 numbers": shuffles(numbers(3), 60),
  "10 numbers from 0": shuffles(numbers(10, 0), 40),
  "a few rows": shuffles(numbers(8), 4),
  cards: shuffles(DECK, 25),
  names: shuffles(NAMES, 60),
  "names with spaces": shuffles(FULL_NAMES, 60),
  "repeated cards": shuffles(SHOE, 40),
  "6 of 49": draws(numbers(49), 6, 150),
  "6 of 49, sorted": sorted(draws(numbers(49), 6, 150)),
  "3 of 52 cards": draws(DECK, 3, 90, 0),
  "3 of 5 names": draws(NAMES, 3, 80),
};

describe.each(Object.entries(LOGS))("%s read back the same", (log, rows) => {
  const forms = log === "names with spaces" ? FORMS : { ...FORMS, ...SPACED_FORMS };
  test.each(Object.entries(forms))("from %s", async (_, write) => {
    expect((await read(write(rows))).rows).toEqual(asText(rows));
  });
});
