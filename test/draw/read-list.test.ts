import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readList } from "../../src/cli/draw/read-list.js";
import { workbook } from "../logs/samples.js";
import { scratchFolder } from "../packaging/scratch.js";

const folder = scratchFolder();

async function read(file: string, content, flags = {}) {
  writeFileSync(join(folder, file), content);
  const { entrants, warnings } = await readList(join(folder, file), flags);
  return { entrants: entrants.map(({ name, tickets }) => `${tickets} ${name}`), warnings };
}

const NAMED = { column: ["name"], tickets: "Tickets" };
const TABLE = 'Name,Tickets\n"Lima, Zoë",2\n#bo,10\n';
const ROWS = [
  [null, "Name", "Tickets"],
  [null, "Lima, Zoë", 2],
  [null, "#bo", 10],
];

test.each([
  ["commas", TABLE, NAMED],
  ["a byte-order mark and CRLF", `\ufeff${TABLE.replaceAll("\n", "\r\n")}`, NAMED],
  ["UTF-16 and tabs", Buffer.from("\ufeffName\tTickets\r\nLima, Zoë\t2\r\n#bo\t10", "utf16le"), NAMED],
  ["semicolons and decimal commas", "sep=;\n Name ;TICKETS;\nLima, Zoë;2,0;\n;;\n#bo;１０,00;\n", NAMED],
  ["a line break in a cell", 'Name,Note,Tickets\n"Lima, Zoë","a\nb",2\n#bo,,10', NAMED],
  ["Markdown", "| Name | Tickets |\n|---|---|\n| Lima, Zoë | 2 |\n| #bo | 10 |\n", NAMED],
  ["numbered columns", 'sep=,\n7,2,"Lima, Zoë"\n8,10,#bo\n', { column: ["3"], tickets: "2" }],
  ["first and last names", "Last;First;Tickets\nLima,;Zoë;2\n#bo;;10", { column: ["Last", "First"], tickets: "3" }],
  ["a workbook", workbook({ Notes: [["Rules"]], List: ROWS }), NAMED],
  ["a named sheet", workbook({ Old: ROWS.slice(0, 2), New: ROWS }), { ...NAMED, sheet: "new" }],
])("a table is read with %s", async (_, content, flags) => {
  expect(await read("list", content, flags)).toEqual({ entrants: ["2 Lima, Zoë", "10 #bo"], warnings: [] });
});

test.each([
  ["list.txt", "Lima, Zoë\r\n\r\n  #bo\nCy", {}],
  ["list.csv", '"Lima, Zoë"\n#bo\nCy\n', {}],
  ["padded.csv", ',"Lima, Zoë",\n,#bo,\n,Cy,\n', {}],
  ["headed.csv", "Name\nLima, Zoë\n#bo\nCy\n", { column: ["Name"] }],
  ["list.xlsx", workbook({ List: [["Lima, Zoë"], ["#bo"], ["Cy"]], Empty: [] }), {}],
])("one column is read from %s", async (file, content, flags) => {
  expect(await read(file, content, flags)).toEqual({ entrants: ["1 Lima, Zoë", "1 #bo", "1 Cy"], warnings: [] });
});

test("a list longer than what is sampled is read whole", async () => {
  const names = Array.from({ length: 20_000 }, (_, i) => `Zoë ${i}`);
  const { entrants } = await read(
    "long.csv",
    `sep=,\nName,Tickets\n${names.map((name) => `"${name}",3`).join("\r\n")}`,
    NAMED,
  );
  expect(entrants).toEqual(names.map((name) => `3 ${name}`));
});

test.each([
  ["Email\nAna\n____\nTotal: 2\n", {}, 4, 'line 1 ("Email"), line 3 ("____") and line 4 ("Total: 2")'],
  ["Ana,3\nBo,4\n", {}, 2, "choose the names with --column"],
  ["Raffle,\n\nName,Town\nAna,Rio\n", { column: ["Name"] }, 1, 'above the headings: line 1 ("Raffle")'],
  ["Name,Tickets\nAna,1\n,3\n", NAMED, 1, 'no name: line 3 ("3")'],
  ["Wer,Ort\nAna,Rio\nWer,Ort\nBo,Ulm", { column: ["Wer"] }, 3, 'may not be one: line 3 ("Wer")'],
  ['Name,Town\n"Ana,Rio\nBo",Ulm', { column: ["Name"] }, 1, 'may not be one: line 2 ("Ana,Rio Bo")'],
  ["{\\rtf1\\ansi\nAna\\\nBo}", {}, 3, "may not be one: line 1"],
  [TABLE, { column: ["Name"] }, 2, 'To use the column "Tickets"'],
  [Buffer.from("Zoë\nRenée\n", "latin1"), {}, 2, "Windows-1252"],
])("what is doubtful is pointed out: %#", async (content, flags, count, warning) => {
  const { entrants, warnings } = await read("list.txt", content, flags);
  expect(entrants.length).toBe(count);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  [TABLE, {}, 'Give --column the heading or the number of the names. Its columns have "Name" and "Tickets".'],
  [TABLE, { column: ["Email"] }, 'has the heading "Email". Its columns have "Name" and "Tickets".'],
  [TABLE, { tickets: "Tickets" }, "give --column"],
  [TABLE, { ...NAMED, sheet: "1" }, "--sheet is for a workbook"],
  [TABLE, { column: ["1"], tickets: "2" }, "if this is the heading"],
  ["%PDF-1.7\nAna", {}, "neither text nor an xlsx workbook"],
  [Uint8Array.from({ length: 99 }, (_, at) => 1 + (at % 7)), {}, "neither text nor an xlsx workbook"],
  ["Name,Name\nAna,Lima", { column: ["Name"] }, "Columns 1 and 2"],
  ["Name,Town\nLima, Ana,Rio", { column: ["Name"] }, "On line 2 there are more cells than headings"],
  ...["1.000", '"1,000"', "1.5", "-1", "two", ""].map((cell) => [
    `Name,Tickets\nAna,${cell}`,
    NAMED,
    'On line 2, "Ana" has',
  ]),
  [workbook({ Old: ROWS, New: ROWS }), NAMED, 'Give --sheet as one of "Old" and "New"'],
  [workbook({ List: ROWS }), { sheet: "Other" }, 'Give --sheet as one of "List"'],
])("what is ambiguous is refused: %#", async (content, flags, message) => {
  await expect(read("list.csv", content, flags)).rejects.toThrow(message);
});
