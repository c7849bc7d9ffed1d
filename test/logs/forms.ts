import { dateOf, lines, timeOf } from "./samples.js";

const python = (row) => row.map((item) => (typeof item === "number" ? item : JSON.stringify(item))).join(", ");
const repr = (row) => python(row).replace(/"([^"']*)"(?=,|$)/g, "'$1'");
const headings = (rows, separator) => rows[0].map((_, at) => `pos ${at + 1}`).join(separator);
const records = (rows) => rows.map((deck, at) => ({ id: at + 1, at: timeOf(at), deck }));
const each = (write) => (rows) => lines(rows, write);
const chunks = (row, size) => row.flatMap((_, at) => (at % size === 0 ? [row.slice(at, at + size)] : []));

/** Ways to write rows of any items. */
export const FORMS = {
  commas: each((row) => row.join(",")),
  "commas and spaces": each((row) => row.join(", ")),
  "trailing commas": each((row) => `${row.join(", ")}, `),
  tabs: each((row) => row.join("\t")),
  semicolons: each((row) => row.join(";")),
  bars: each((row) => row.join(" | ")),
  arrows: each((row) => row.join(" -> ")),
  "spaced dashes": each((row) => row.join(" - ")),
  "quoted cells": each((row) => row.map((item) => `"${item}"`).join(", ")),
  "quoted words": each((row) => row.map((item) => `"${item}"`).join(" ")),
  "Python lists": each((row) => `[${repr(row)}]`),
  "Python tuples": each((row) => `(${repr(row)})`),
  "Python dicts": each((row, n) => `{'n': ${n}, 'ok': True, 'order': [${repr(row)}], 'note': None}`),
  "one Python list of lists": (rows) => `[${rows.map((row) => `[${repr(row)}]`).join(", ")}]`,
  "one Python list of tuples": (rows) => `[${rows.map((row) => `(${repr(row)})`).join(", ")}]`,
  "Python's pprint": each((row) => `[${row.map((item) => repr([item])).join(",\n ")}]`),
  "Python's logging": each(
    (row, n) => `${timeOf(n).replace("T", " ").replace(".", ",").slice(0, -1)} - dealer - INFO - [${repr(row)}]`,
  ),
  "Java lists": each((row) => `[${row.join(", ")}]`),
  "Java logging": each(
    (row, n) => `[${timeOf(n)}] [pool-1-thread-${n % 3}] INFO Dealer - dealt [${row.join(", ")}] (${n % 7} ms)`,
  ),
  "C++ braces": each((row) => `{ ${row.join(", ")} }`),
  "Node's console.log": each(
    (row, n) => `{\n  hand: ${n},\n  deck: [\n    ${chunks(row, 4).map(repr).join(",\n    ")}\n  ]\n}`,
  ),
  "Ruby hashes": each((row, n) => `{:hand=>${n}, :deck=>[${python(row)}]}`),
  "a label before a list": each((row, n) => `Hand ${n}: [${repr(row)}]`),
  "a label before commas": each((row, n) => `Week ${n}: ${row.join(", ")}`),
  "a numbered list": each((row, n) => `${n}. ${row.join(", ")}`),
  "a time before commas": each((row, n) => `${timeOf(n)} ${row.join(",")}`),
  "key=value pairs": each((row, n) => `ts=${timeOf(n)} level=info deck=${row.join(",")} took=${n % 9}ms`),
  "an id and a tab before commas": each((row, n) => `${n}\t${row.join(", ")}`),
  "an id that overlaps the items": each((row, n) => `${n},${row.join(",")}`),
  "an id at the end": each((row, n) => `${row.join(",")},${n}`),
  "ids newest first": (rows) => lines(rows, (row, n) => `${rows.length + 1 - n};${dateOf(-n)};${row.join(";")}`),
  "a header": (rows) => `${headings(rows, ",")}\n${lines(rows, (row) => row.join(","))}`,
  "a header, ids, dates and comments": (rows) =>
    `id,date,${headings(rows, ",")},comment\n${lines(rows, (row, n) => `${n},${dateOf(n)},${row.join(",")},${["", '"late, again"', "", "fine"][n % 4]}`)}`,
  "a numbered header": (rows) => `week,${rows[0].map((_, at) => at + 1)}\n${lines(rows, (row, n) => `${n},${row}`)}`,
  "pandas' to_csv": (rows) => `,${rows[0].map((_, at) => at)}\n${lines(rows, (row, n) => `${n - 1},${row}`)}`,
  "titles and a footer": (rows) =>
    `Results, final;;\nExported 2024-05-01;;\n;;\nNo.;${headings(rows, ";")}\n${lines(rows, (row, n) => `${n};${row.join(";")}`)};;\nTotal;${rows.length}\n`,
  "comment lines": (rows) =>
    `# seed 42\n# 1 2 3\n${lines(rows, (row, n) => `${row.join(",")}${n % 9 ? "" : "\n// checked"}`)}`,
  "a Markdown table": (rows) =>
    `| # | ${headings(rows, " | ")} |\n|---|${rows[0].map(() => ":-:|").join("")}\n${lines(rows, (row, n) => `| ${n} | ${row.join(" | ")} |`)}`,
  "a list in a cell": (rows) => `id,order,table\n${lines(rows, (row, n) => `${n},"${row.join(", ")}",t${n % 3}`)}`,
  "bars in a cell": (rows) => `id,order,table\n${lines(rows, (row, n) => `${n},${row.join("|")},t${n % 3}`)}`,
  "JSON in a cell": (rows) =>
    `id,order\n${lines(rows, (row, n) => `${n},"${JSON.stringify(row).replaceAll('"', '""')}"`)}`,
  "a JSON array": (rows) => JSON.stringify(rows),
  "indented JSON": (rows) => JSON.stringify(rows, null, 2),
  "JSON records": (rows) => JSON.stringify(records(rows)),
  "JSON records in a wrapper": (rows) =>
    JSON.stringify({ tags: ["a", "b"], data: { count: rows.length, hands: records(rows) } }, null, 1),
  "a JSON object of arrays": (rows) => JSON.stringify(Object.fromEntries(rows.map((row, at) => [dateOf(at), row]))),
  "flat JSON records": (rows) =>
    JSON.stringify(rows.map((row, id) => ({ id, ...Object.fromEntries(row.map((item, at) => [`p${at + 1}`, item])) }))),
  "JSON strings": (rows) => JSON.stringify(rows.map((row) => row.join(","))),
  "JSON Lines of arrays": each((row) => JSON.stringify(row)),
  "JSON Lines of records": (rows) => lines(records(rows), (record) => JSON.stringify(record)),
  "JSON Lines with optional fields": each((deck, n) => JSON.stringify(n % 3 ? { deck, n } : { note: "x", n, deck })),
  "JSON after a time": each((deck, n) => `${timeOf(n)} ${JSON.stringify({ event: "deal", result: { deck } })}`),
  "blocks of lines": each((row) => `${row.join("\n")}\n`),
};

/** Ways to write rows whose items have no spaces. */
export const SPACED_FORMS = {
  spaces: each((row) => row.join(" ")),
  "trailing spaces": each((row) => `${row.join(" ")} `),
  "aligned columns": each((row) => row.map((item) => String(item).padStart(7)).join("")),
  "an id": each((row, n) => `${n} ${row.join(" ")}`),
  "a label": each((row, n) => `Hand ${n}: ${row.join(" ")}`),
  "a tight label": each((row, n) => `#${n}:${row.join(" ")}`),
  "a time in brackets": each((row, n) => `[${timeOf(n).replace("T", " ")}] ${row.join(" ")}`),
  syslog: each(
    (row, n) =>
      `Jan ${String(1 + (n >> 3)).padStart(2)} ${timeOf(n).slice(11, 19)} host dealer[${900 + n}]: ${row.join(" ")}`,
  ),
  "labels of varying length": each(
    (row, n) => `${["Dealt by Mary Ann", "Dealt by Bob", "Redealt"][n % 3]}: ${row.join(" ")}`,
  ),
  "remarks at the end": each((row, n) => `${row.join(" ")}${n % 5 ? "" : " # checked by hand"}`),
  "a title and a footer": (rows) => `Shuffling ${rows[0].length} items\n${lines(rows)}Done in 0.3 s\n`,
  "Go slices": each((row) => `[${row.join(" ")}]`),
  "NumPy rows": each(
    (row) =>
      `[${chunks(row, 12)
        .map((part) => repr(part).replaceAll(",", ""))
        .join("\n ")}]`,
  ),
  "a NumPy matrix": (rows) => `[${rows.map((row) => `[${repr(row).replaceAll(",", "")}]`).join("\n ")}]\n`,
  "NumPy's repr": each((row) => `array([${repr(row)}], dtype=int32)`),
  "NumPy scalars": each((row) => `[${row.map((item) => `np.int64(${repr([item])})`).join(", ")}]`),
  "R's print": each((row) =>
    chunks(row, 20)
      .map((part, at) => `[${20 * at + 1}] ${part.join(" ")}`)
      .join("\n"),
  ),
  "spaces in a cell": (rows) => `date,order\n${lines(rows, (row, n) => `${dateOf(n)},${row.join(" ")}`)}`,
  "dashes after a date": each((row, n) => `${dateOf(n)} ${row.join("-")}`),
  "a table with a header": (rows) =>
    `id ${rows[0].map((_, at) => `c${at}`).join(" ")}\n${lines(rows, (row, n) => `${n} ${row.join(" ")}`)}`,
};
