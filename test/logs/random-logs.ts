// Logs with random layouts, headings and item names, fair or with a planted fault.
import { auditLogFile } from "../../src/audit/recorded/audit-log-file.js";
import { createRandom, sample, standardDeck, toShuffled } from "../../src/index.js";
import { FORMS, SPACED_FORMS } from "./forms.js";
import { dateOf, lines, numbers, sorted } from "./samples.js";

/** Half of them look like labels, headings or titles. */
const WORDS =
  "Original Before After Input Sorted Result Shuffled Deck Round Total Bonus Date Title Name First Sum Order Flop Count Time Ana Björn Chloé Dmitri Ewa Fritz Gus Hana Ivo Jun Kai Lea Max Noor Oz Pia Quinn Raj Sol Tom".split(
    " ",
  );
const HEADINGS =
  "starter back bend anchor lead mate extraction powerful alpha bravo north south superior charlie echo fox golf".split(
    " ",
  );
const SERIES = ["Ball ", "n", "pos_", "Zahl ", "bola", "pick", "第"];

/** Each fault changes rows of indices in a way that a layout could be made to explain. */
export const FAULTS = {
  "the first item never moves": (rows) =>
    rows.map((row) => [0, ...row.filter((item) => item !== 0)].slice(0, row.length)),
  "two items always go together": (rows) => rows.map((row) => row.flatMap((item) => [[0, 1], []][item] ?? [item])),
  "every second row is not shuffled": (rows) => rows.map((row, at) => (at % 2 ? row : numbers(row.length, 0))),
  "the lowest item comes first": (rows) =>
    rows.map((row) => [Math.min(...row), ...row.filter((item) => item !== Math.min(...row))]),
  "a third of the rows repeat the one before": (rows) => rows.map((row, at) => (at % 3 === 2 ? rows[at - 1] : row)),
};

function table(rows, random) {
  const pickOne = (list) => list[random.below(list.length)];
  const width = rows[0].length;
  const stem = pickOne(SERIES);
  const headings =
    width <= HEADINGS.length && random.below(3) === 0
      ? sample(HEADINGS, width, { random })
      : numbers(width).map((n) => stem + n);
  const extras = [
    ["id", (n) => n],
    ["Draw", (n) => 9000 - n],
    ["date", (n) => dateOf(3 * n)],
    ["year", (n) => 2000 + (n >> 6)],
    ["game", () => "weekly"],
    ["Jackpot", () => 1000 * (1 + random.below(9000))],
    ["Winners", () => random.below(4)],
    ["machine", () => pickOne(["m-1", "m-2", "m-3"])],
    ["note", () => pickOne(["", "", "", "late (again)", "…"])],
  ];
  const chosen = sample(extras, random.below(6), { random });
  const [before, after] = [chosen.splice(0, random.below(chosen.length + 1)), chosen];
  const mark = pickOne([",", ";", "\t"]);
  const line = (cells, cellOf) => [...before.map(cellOf), ...cells, ...after.map(cellOf)].join(mark);
  const header = random.below(4) > 0 ? `${line(headings, ([name]) => name)}\n` : "";
  return header + lines(rows, (row, n) => line(row, ([, cellOf]) => cellOf(n)));
}

/** The text of a log, what it is, and how many rows it has. */
export function randomLog(seed, fault = null) {
  const random = createRandom(`log ${seed}`);
  const between = (least, most) => least + random.below(most - least + 1);
  const kind = ["numbers", "numbers", "names", "names", "cards"][random.below(5)];
  const isDraw = random.below(2) === 0 && !fault?.startsWith("two items");
  const size = kind === "cards" ? 52 : isDraw ? between(12, kind === "names" ? 30 : 70) : between(4, 12);
  const width = isDraw ? between(3, 6) : size;
  const items = {
    numbers: numbers(size, between(0, 3) && 1),
    names: sample(WORDS, Math.min(size, WORDS.length), { random }),
    cards: standardDeck(),
  }[kind];
  const count = fault ? between(300, 400) : between(30, size > 20 && !isDraw ? 60 : 400);
  let indices = numbers(count).map(() => toShuffled(numbers(size, 0), { random }).slice(0, width));
  if (fault) indices = FAULTS[fault](indices);
  const habit =
    isDraw && kind === "numbers" && !fault
      ? ["as drawn", "sorted", "sorted in part", "a larger pool"][random.below(4)]
      : "as drawn";
  const change = between(1, count - 1);
  if (habit === "a larger pool") {
    const more = between(1, 10);
    items.push(...numbers(more, items.at(-1) + 1));
    indices = indices.map((row, at) => (at < change ? row : sample(numbers(size + more, 0), width, { random })));
  }
  if (habit.startsWith("sorted"))
    indices = indices.map((row, at) => (habit === "sorted" || at < change ? sorted([row])[0] : row));
  const rows = indices.map((row) => row.map((index) => items[index]));
  // Long names would run together in aligned columns.
  const forms = Object.entries({ ...FORMS, ...SPACED_FORMS }).filter(([name]) => name !== "aligned columns");
  const [form, write] =
    random.below(2) === 0 ? ["a table", () => table(rows, random)] : forms[random.below(forms.length)];
  return {
    text: write(rows),
    rows: count,
    title: `${seed}: ${count} × ${width} of ${size} ${kind}, ${habit}, ${form}`,
  };
}

/** The verdict through the whole reader, or "refused". `isWhole` says that every row was judged. */
export async function outcomeOf({ text, rows }) {
  try {
    const { verdict, samples, pattern } = await auditLogFile(new TextEncoder().encode(text), { name: "log" });
    return { verdict, isWhole: samples === rows, said: pattern };
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return { verdict: "refused", isWhole: false, said: error.message };
  }
}
