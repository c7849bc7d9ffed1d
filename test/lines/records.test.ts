import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toShuffled } from "../../src/index.js";
import { shuffled } from "../support/lines.js";
import { range } from "../support/scripted-stream.js";

const inOrder = (records: string[]) => toShuffled(records, { seed: "test" }).join("");
const text = async (...args: Parameters<typeof shuffled>) => `${await shuffled(...args)}`;

const utf32 = (value: string) => Buffer.from(Uint32Array.from([...value], (c) => c.codePointAt(0) as number).buffer);
const ENCODINGS = {
  "UTF-8": (value: string) => Buffer.from(value),
  "UTF-16LE": (value: string) => Buffer.from(value, "utf16le"),
  "UTF-16BE": (value: string) => Buffer.from(value, "utf16le").swap16(),
  "UTF-32LE": utf32,
  "UTF-32BE": (value: string) => utf32(value).swap32(),
};

describe("bytes pass through", () => {
  test("whatever their values", async () => {
    const lines = range(256)
      .filter((byte) => byte !== 10)
      .map((byte) => `${String.fromCharCode(byte).repeat(byte + 1)}\n`)
      .slice(1);
    const output = await shuffled([Buffer.from(lines.join(""), "latin1")]);
    expect(output.toString("latin1")).toBe(inOrder(lines));
  });

  test.each(Object.keys(ENCODINGS))("in %s, with the mark on top", async (name) => {
    // In UTF-16 these characters hold the byte 0x0a, and two of them together look like a newline out of step.
    const lines = ["\u010a\r\n", "\u0a41\u4100\u0a41\r\n", "上 🂡\r\n", "\r\n", "last\r\n"];
    const encode = ENCODINGS[name];
    for (const batch of [8, 12, 20, 4096]) {
      const output = await shuffled([encode(`\ufeff${lines.join("").slice(0, -2)}`)], {}, { batch });
      expect(output).toEqual(encode(`\ufeff${inOrder(lines)}`));
    }
  });

  test.each([
    [["a\nb"], ["a\n", "b\n"]],
    [["a\r\nb"], ["a\r\n", "b\r\n"]],
    [["a\r\nb\r"], ["a\r\n", "b\r\n"]],
    [["a"], ["a\n"]],
    [
      ["a\r\nb", "c\nd", "", "e"],
      ["a\r\n", "b\r\n", "c\n", "d\n", "e\n"],
    ],
    [[""], []],
  ])("and a last line gets the file's own ending: %j", async (files, records) => {
    expect(await text(files)).toBe(inOrder(records));
  });

  test("with NUL as the ending", async () => {
    expect(await text(["a\nb\r\0c\0d"], { zeroTerminated: true })).toBe(inOrder(["a\nb\r\0", "c\0", "d\0"]));
  });

  test("and several marks become one", async () => {
    expect(await text(["\ufeffa\n", "b\n", "\ufeff", "\ufeffc\n"])).toBe(`\ufeff${inOrder(["a\n", "b\n", "c\n"])}`);
    expect(await text(["a\n", "\ufeffb\n"])).toBe(`\ufeff${inOrder(["a\n", "b\n"])}`);
    expect(await text(["\ufeff"])).toBe("\ufeff");
  });

  test("but encodings are never mixed, nor characters cut", async () => {
    const wide = ENCODINGS["UTF-16LE"]("\ufeffa\n");
    await expect(shuffled([wide, "b\n"])).rejects.toThrow(/Convert them to one encoding/);
    await expect(shuffled([wide.subarray(0, -1)])).rejects.toThrow(/middle of a character/);
  });
});

describe("a header", () => {
  test("stays on top, once, and is no part of the count", async () => {
    for (const batch of [4, 4096]) {
      const files = ["", "title\nname\na\nb", "title\r\nname\r\nc\r\n", "title\nname"];
      expect(await text(files, { header: 2 }, { batch })).toBe(`title\nname\n${inOrder(["a\n", "b\n", "c\r\n"])}`);
    }
    expect(await text(["h\na\n"], { header: 1, count: 1 })).toBe("h\na\n");
    expect(await text(["h\na\n"], { header: 1, count: 0 })).toBe("h\n");
    expect(await text(["h\na\n"], { header: 1, count: 3, repeat: true })).toBe("h\na\na\na\n");
    expect(await text(["h\na"], { header: 5 })).toBe("h\na\n");
  });

  test("that differs in a later file is refused, not dropped", async () => {
    await expect(shuffled(["h\na\n", "b\nc\n"], { header: 1 })).rejects.toThrow(/header of .* differs/);
  });
});

describe("CSV", () => {
  const csv = { csv: true };

  test("records stay whole, for any delimiter, ending, encoding and seam", { tags: "slow" }, async () => {
    const cell = fc.string({ unit: fc.constantFrom("a", "é", '"', ",", ";", "\t", "\n", "\r\n", " ") });
    const dialect = fc.tuple(
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("\n", "\r\n"),
      fc.constantFrom(...Object.values(ENCODINGS)),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell, cell), { maxLength: 30, size: "max" }),
        dialect,
        fc.nat(20),
        async (rows, [delimiter, ending, encode], extra) => {
          const write = (value: string) =>
            /["\n]/.test(value) || value.includes(delimiter) ? `"${value.replaceAll('"', '""')}"` : value;
          const [header, ...records] = [["first", "second", "third"], ...rows].map(
            (row) => row.map(write).join(delimiter) + ending,
          );
          const output = await shuffled([encode(`\ufeff${header}${records.join("")}`)], csv, {
            batch: extra ? 80 + 4 * extra : 65_536,
          });
          expect(output).toEqual(encode(`\ufeff${header}${inOrder(records)}`));
        },
      ),
      { numRuns: 300 },
    );
  });

  test.each([
    ["a quote inside a field is text", "id,size\n", ['1,5" disk\n', '2,3" nail\n', "3,x\n"]],
    ["another dialect's delimiter opens no field", "id\ttext\n", ['1\the said,"hi\n', '2\tso;"what\n', "3\tx\n"]],
    ["decimal commas are not delimiters", "price, net;note\n", ['1,5;"a\nb"\n', "2,5;c\n", '3,5;"d"\n']],
    ["a space may come before a quote", "id, text\n", ['1, "a\nb"\n', "2, c\n"]],
    ["text may follow a quote on its own line", "id,text\n", ['1,"Hi" she said\n', "2,c\n"]],
    ["a header may have line breaks", '"first\nname";age\n', ["a;1\n", '"b\n";2\n']],
    ["a first field that outlasts the sample", "a;b\n", [`"${"x,y\n".repeat(20_000)}";1\n`, "2;z\n"]],
    ["one column", "text\n", ['"a\n;b"\n', "c\n", '""\n']],
    ["Excel's sep line stays on top", "sep=|\na|b\n", ['1|"x\ny"\n', "2|z\n"]],
    ["lone carriage returns", "a,b\r", ['1,"x\ny"\r', "2,z\r", '3,"\r"\r']],
  ])("%s", async (_, header, records) => {
    expect(await text([header + records.join("")], csv)).toBe(header + inOrder(records));
  });

  test("a last record takes the records' ending, not a field's", async () => {
    expect(await text(['h\r\n"a\nb"'], csv)).toBe('h\r\n"a\nb"\r\n');
  });

  test("records stay whole through buckets on disk", async () => {
    const records = range(70_000).map((i) => `${i};"a\n""${i}"""\n`);
    const output = await text([records.join("")], { csv: true, header: 0 }, { batch: 10_000, held: 50_000 });
    expect(output === inOrder(records)).toBe(true);
  });

  test.each([
    ['h,i\n1,1\n2,2\n3,3\n4,"open', /line 5: /],
    ['h,i\n"a\nb",1\n2,"open\n3,x\n', /line 4: a quote opens here and is never closed/],
    ['h,i\n1,"open\n2,x\n3,"fine"\n4,"open\n', /line 2: .* on line 4, is followed by more text/],
  ])("an unclosed quote is an error with its line: %j", async (file, message) => {
    for (const batch of [8, 4096])
      await expect(shuffled(["h,i\n0,0\n", file], csv, { batch })).rejects.toThrow(message);
  });
});
