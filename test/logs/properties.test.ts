// @module-tag slow
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/input-error.js";
import { FORMS, SPACED_FORMS } from "./forms.js";
import { asText, read } from "./read.js";
import { DECK, draws, lines, numbers, shuffles, workbook } from "./samples.js";

const RUNS = 100;
const ALL_FORMS = { ...FORMS, ...SPACED_FORMS };

const name = fc.stringMatching(/^[BFGLMPRÖЖ][aeiouéя][bglmnrß][aeiouñ]{1,3}$/);
const pool = fc.oneof(
  fc.tuple(fc.integer({ min: 3, max: 70 }), fc.constantFrom(0, 1)).map(([count, first]) => numbers(count, first)),
  fc.constant(DECK),
  fc.uniqueArray(name, { minLength: 3, maxLength: 12 }),
);
const log = fc.tuple(fc.integer({ min: 30, max: 60 }), fc.integer({ min: 3, max: 7 }), fc.boolean(), fc.nat(), pool);
const rowsOf = ([count, pick, isWhole, seed, items]) =>
  isWhole || 2 * pick > items.length ? shuffles(items, count, seed) : draws(items, pick, 3 * count, seed);
const form = fc.constantFrom(...Object.keys(ALL_FORMS));
const encode = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => gzipSync(text),
);

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** The rows, or null for a clean error. Anything else is thrown. */
async function outcomeOf(content, options) {
  try {
    return (await read(content, options)).rows;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

test("what is written in any accepted form reads back the same, however the bytes arrive", () =>
  fc.assert(
    fc.asyncProperty(form, log, fc.integer({ min: 3, max: 500 }), encode, async (form, log, chunk, encode) => {
      const rows = rowsOf(log);
      expect((await read(inChunks(encode(ALL_FORMS[form](rows)), chunk))).rows).toEqual(asText(rows));
    }),
    { numRuns: RUNS },
  ));

test("a repeated item in any row of any form is never passed", () =>
  fc.assert(
    fc.asyncProperty(form, fc.nat(), fc.nat(), log, async (form, row, place, log) => {
      const rows = rowsOf(log);
      const [at, from] = [row % rows.length, place % rows[0].length];
      const faulty = rows.with(at, rows[at].with(from, rows[at].at(from - 1)));
      await expect(read(ALL_FORMS[form](faulty))).rejects.toThrow(InputError);
    }),
    { numRuns: RUNS },
  ));

test("a log cut off anywhere gives its first rows or a clean error", () =>
  fc.assert(
    fc.asyncProperty(pool, form, fc.double({ min: 0.6, max: 1, noNaN: true }), async (items, form, part) => {
      const rows = shuffles(items, 60);
      const text = ALL_FORMS[form](rows);
      const found = await outcomeOf(text.slice(0, text.length * part));
      if (found) expect(found).toEqual(asText(rows.slice(0, found.length)));
    }),
    { numRuns: RUNS },
  ));

const piece = fc.constantFrom(
  ..."[]{}(),;:=|\"'\\#\t\n\n\n    -.1234",
  "12",
  "AS",
  "KD",
  "Ana",
  "é",
  "null",
  "//",
  "rank",
);
const options = fc.record(
  {
    column: fc.constantFrom("1", "2", "rank"),
    columns: fc.constantFrom("1-3", "2,4", "Ana", "list"),
    size: fc.integer({ min: 2, max: 6 }),
    pick: fc.integer({ min: 1, max: 3 }),
    original: fc.constant("1 2 3"),
    skipInvalid: fc.boolean(),
  },
  { requiredKeys: [] },
);
const someOptions = fc
  .tuple(options, fc.nat(63))
  .map(([all, mask]) => Object.fromEntries(Object.entries(all).filter((_, at) => mask % 3 > 0 && (mask >> at) & 1)));
const damaged = (source) =>
  fc.tuple(source, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 })).map(([bytes, changes]) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at % copy.length] = byte;
    return copy;
  });

test("arbitrary bytes give a reading or a clean error", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.uint8Array({ maxLength: 200 }),
        { weight: 4, arbitrary: fc.array(piece, { maxLength: 80, size: "max" }).map((pieces) => pieces.join("")) },
        {
          weight: 2,
          arbitrary: fc
            .array(fc.array(piece, { maxLength: 6 }), { minLength: 1, maxLength: 4 })
            .map((rows) => lines([...rows, ...rows, ...rows], (row) => row.join(""))),
        },
        fc.json(),
        damaged(form.map((form) => Buffer.from(ALL_FORMS[form](shuffles(numbers(4), 5))))),
        damaged(fc.constant(workbook({ Sheet: shuffles(numbers(4), 5) }))),
      ),
      someOptions,
      async (content, options) => {
        for (const row of (await outcomeOf(content, options)) ?? []) expect(row).not.toContain(undefined);
      },
    ),
    { numRuns: 10 * RUNS },
  ));
