// Logs that resemble something else, each beside the thing that it resembles.
import { describe, expect, test } from "vitest";
import { asText, read } from "./read.js";
import { dateOf, draws, FULL_NAMES, lines, NAMES, numbers, shuffles, workbook } from "./samples.js";

const FIVES = shuffles(numbers(5), 60);
const ORDERS = shuffles(NAMES, 60);
const LOTTO = draws(numbers(49), 6, 300);

async function expectRows(text, rows) {
  const reading = await read(text);
  expect(reading.rows).toEqual(asText(rows));
  return reading;
}

describe("titles above one item a line", () => {
  test.each([
    ["a label", FIVES, () => "Shuffled deck:"],
    ["any words above numbers", FIVES, () => "Friday club"],
    ["a label above names", ORDERS, () => "Friday club:"],
    ["a usual title above names", ORDERS, () => "Shuffled deck"],
    ["a round", ORDERS, (n) => `Round ${n}`],
    ["any word that is counted", ORDERS, (n) => `\nSpieltag ${n}`],
    ["a date", ORDERS, dateOf],
    ["two lines", FIVES, (n) => `Game ${n}\nResult:`],
    ["draws", LOTTO, (n) => `Week ${n}`],
  ])("%s", async (_, rows, title) => {
    const { warnings, said } = await expectRows(
      lines(rows, (row, n) => [title(n), ...row].join("\n")),
      rows,
    );
    expect(warnings).toEqual([]);
    expect(said).toMatch(/that --ignore names/);
  });

  test.each([
    [6, FIVES],
    ["A", FIVES],
    ["Zoe", ORDERS],
    ["Player 1", ORDERS],
  ])("%s, always first, is an item", async (frozen, rest) => {
    const rows = rest.map((row) => [frozen, ...row]);
    await expectRows(
      lines(rows, (row) => `${row.join("\n")}\n`),
      rows,
    );
    await expectRows(
      lines(rows, (row) => `Deck:\n${row.join("\n")}`),
      rows,
    );
  });

  test("a name that may be either comes with a warning", async () => {
    const { said } = await read(lines(ORDERS, (row) => `Friday club\n${row.join("\n")}\n`));
    expect(said).toMatch(/may be a title/);
  });
});

describe("the unshuffled deck without a label", () => {
  test.each([
    ["before", FIVES, (row) => `1 2 3 4 5\n${row.join(" ")}`],
    ["after", FIVES, (row) => `${row.join(" ")}\n1 2 3 4 5`],
    ["of two cards", shuffles([1, 2], 60), (row) => `1 2\n${row.join(" ")}`],
    ["one item a line", FIVES, (row) => [...numbers(5), ...row].join("\n")],
  ])("%s is a rival reading, which --where chooses", async (title, rows, write) => {
    const where = title === "after" ? "odd" : "even";
    const reading = await read(lines(rows, write));
    expect(reading.rows).toHaveLength(2 * rows.length);
    expect(reading.rivals).toEqual([expect.stringContaining(`--where ${where}`)]);
    expect((await read(lines(rows, write), { where })).rows).toEqual(asText(rows));
  });
  test("two orders in turn are all kept", () => {
    const rows = numbers(200).map((n) => (n % 2 ? ["A", "B"] : ["B", "A"]));
    return expectRows(lines(rows), rows);
  });
  test("so are the rows of a shuffle that seldom does anything", () => {
    const rows = FIVES.map((row, at) => (at % 20 === 1 ? row : numbers(5)));
    return expectRows(lines(rows), rows);
  });
});

describe("draws sorted as text", () => {
  const asSorted = (row) => row.toSorted();
  test("keep every ball", () => expectRows(lines(LOTTO.map(asSorted)), LOTTO.map(asSorted)));
  test("lose their bonus", () => {
    const sevens = draws(numbers(49), 7, 300);
    const rows = sevens.map((row) => asSorted(row.slice(0, 6)));
    return expectRows(
      lines(rows, (row, n) => `${row},${sevens[n - 1][6]}`),
      rows,
    );
  });
});

describe("commas within numbers", () => {
  test.each([";", "\t", " "])("between %j", async (separator) => {
    for (const [items, locale] of [
      [[0.25, 1.5, 2, 2.5, 3.75], "de"],
      [[500, 1000, 25_000, 1_000_000], "en"],
    ]) {
      const rows = shuffles(items, 60);
      await expectRows(
        lines(rows, (row) => row.map((item) => item.toLocaleString(locale)).join(separator)),
        rows,
      );
    }
  });
  test("hands of two are still split", () => {
    const rows = shuffles(numbers(6), 100);
    return expectRows(
      lines(rows, ([a, b, c, d, e, f]) => `${a},${b};${c},${d};${e},${f}`),
      rows,
    );
  });
});

describe("a tally of orders", () => {
  const orders = [...new Set(shuffles([..."ABC"], 100).map((row) => row.join("")))];
  const countOf = (n) => 90 + ((n * n) % 7);
  test.each([
    ["with a header", `order,count\n${lines(orders, (order, n) => `${order},${countOf(n)}`)}`],
    ["with an order missing", `order,count\n${lines(orders.slice(1), (order, n) => `${order},${countOf(n)}`)}`],
    ["from uniq -c", lines(orders, (order, n) => `   ${countOf(n)} ${[...order].join(" ")}`)],
    ["with labels", lines(orders, (order, n) => `${order}: ${countOf(n)}`)],
  ])("%s is refused", (_, text) => expect(read(text)).rejects.toThrow(/looks like a tally/));
  test("numbered shuffles are none", () =>
    expectRows(
      lines(orders, (order, n) => `${n},${order}`),
      orders.map((order) => [...order]),
    ));
  test("nor are shuffles beside some count", () =>
    expectRows(`order,count\n${lines(FIVES, (row, n) => `${row.join("")},${countOf(n)}`)}`, FIVES));
});

describe("other ways to write items", () => {
  const placed = (mark, separator) => (row) => row.map((item, at) => `${mark(at + 1)}${item}`).join(separator);
  const FOURS = shuffles(NAMES.slice(1), 60);
  test.each([
    ["heads and tails", shuffles(["H", "T"], 60), (row) => row.join(" ")],
    ["numbered", shuffles(FULL_NAMES, 60), placed((n) => `${n}. `, ", ")],
    ["numbered numbers", FIVES, placed((n) => `${n}) `, " ")],
    ["seats", ORDERS, placed((n) => `seat${n}=`, " ")],
    ["seats after a label", ORDERS, (row, n) => `Game ${n}: ${placed((at) => `Seat ${at}: `, ", ")(row)}`],
    ["pairs", FOURS, ([a, b, c, d]) => `${a} vs ${b}, ${c} vs ${d}`],
    ["pairs after a label", FOURS, ([a, b, c, d], n) => `Round ${n}: ${a} vs. ${b}; ${c} vs. ${d}`],
    ["pairs that are the items", shuffles(["Ana vs Bo", "Cy vs Di", "Ed vs Flo"], 60), (row) => row.join(", ")],
    ["emoji", shuffles(["👍", "👍🏽", "🇳🇴", "🇸🇪", "👩‍🔬"], 60), (row) => row.join("")],
    ["times", shuffles(["09:00", "09:30", "10:00"], 60), String],
    ["dates", shuffles(numbers(4).map(dateOf), 60), String],
  ])("%s", (_, rows, write) => expectRows(lines(rows, write), rows));

  test("objects with an id and a name", () =>
    expectRows(
      lines(FIVES, (row) => JSON.stringify(row.map((id) => ({ id, name: NAMES[id - 1] })))),
      FIVES,
    ));
  test("averages below a table that starts in column B", () => {
    const table = [
      ["Date", ...numbers(6)],
      ...LOTTO.map((row, at) => [dateOf(at), ...row]),
      ["Average", ...numbers(6, 24.5)],
    ];
    return expectRows(workbook({ Draws: table.map((row) => [null, ...row]) }), LOTTO);
  });
  test("a fault that fills a row is named once", () =>
    expect(read(`${lines(FIVES)}1 2 9 9 9\n`)).rejects.toThrow(/items: "9" is not one of the items; 3, 4 and 5 are/));
  test("a way of splitting that does nothing goes unmentioned", async () => {
    const { said } = await read(
      lines(
        shuffles([..."CHASM"], 60).filter((row) => !/A[CHS]/.test(row.join(""))),
        (row) => row.join(""),
      ),
    );
    expect(said).toMatch(/split by characters\./);
  });
});
