import { strToU8, zipSync } from "fflate";
import { createRandom, sample, standardDeck, toShuffled } from "../../src/index.js";

export const NAMES = ["Ana", "Björn", "Chloé", "Dmitri", "Ewa"];
export const FULL_NAMES = ["Ann Lee", "Bob Lee", "Cy", "Mary Ann O'Neil", "Zoë van Dijk"];
export const DECK = standardDeck();

export const numbers = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);

export function shuffles(items, count, seed = 1) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => toShuffled(items, { random }));
}

export function draws(items, pick, count, seed = 1) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => sample(items, pick, { random }));
}

export const sorted = (rows) => rows.map((row) => row.toSorted((a, b) => a - b));

/** A text with one line a row; `write` gets the row and its number, counted from 1. */
export const lines = (rows, write = (row, _number) => row.join(" ")) =>
  `${rows.map((row, index) => write(row, index + 1)).join("\n")}\n`;

export const timeOf = (number) => new Date(Date.UTC(2024, 0, 1) + number * 93_701_123).toISOString();
export const dateOf = (number) => timeOf(number).slice(0, 10);

/** An xlsx file of `{ sheetName: rows }`. A string stands for the sheet's XML rows. */
export function workbook(sheets) {
  const cell = (value, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return "";
    return typeof value === "number"
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const rowsXml = (rows) =>
    typeof rows === "string"
      ? rows
      : rows
          .map((row, at) => `<row r="${at + 1}">${row.map((v, column) => cell(v, column, at)).join("")}</row>`)
          .join("");
  const names = Object.keys(sheets);
  const relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${relation}"><sheets>${names
      .map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`)
      .join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names
      .map((_, at) => `<Relationship Id="r${at}" Type="${relation}/worksheet" Target="worksheets/sheet${at}.xml"/>`)
      .join("")}</Relationships>`,
  };
  names.forEach((name, at) => {
    parts[`xl/worksheets/sheet${at}.xml`] = `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
