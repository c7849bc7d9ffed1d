// Logs laid out as particular tools and publishers write them, and faulty shuffles that could pass for a layout.
import { describe, expect, test } from "vitest";
import { asText, read } from "./read.js";
import { DECK, dateOf, draws, lines, NAMES, numbers, shuffles, sorted, timeOf } from "./samples.js";

const FIVES = shuffles(numbers(5), 100);
const DEALS = shuffles(DECK, 30);
const ORDERS = shuffles(NAMES, 100);
const TOP_THREE = ORDERS.map((row) => row.slice(0, 3));
const SEVENS = draws(numbers(49), 7, 300);
const LOTTO = SEVENS.map((row) => row.slice(0, 6));
const SORTED = sorted(LOTTO);
const NOISE = draws(numbers(26), 1, 400, 2).flat();
const padded = (row) => row.map((n) => String(n).padStart(2, "0"));
const byColumn = (rows, wrap) =>
  Object.fromEntries([..."abcde"].map((key, at) => [key, wrap(rows.map((row) => row[at]))]));

/** Each case is a title, the rows, how to write one of them, and what stands above and below them. */
function readBack(cases) {
  test.each(cases.map(([title, ...rest]) => ({ title, rest })))("$title", async ({ rest }) => {
    const [rows, write, above = "", below = ""] = rest;
    expect((await read(`${above}${lines(rows, write)}${below}`)).rows).toEqual(asText(rows));
  });
}

describe("lottery archives", () => {
  const british = (row, n) => [
    301 - n,
    "Sat",
    1 + ((n * 3) % 28),
    "May",
    2020 - (n >> 6),
    ...padded([...row, SEVENS[n - 1][6]]),
    NOISE[n] * 99_991,
    NOISE[n] % 9,
  ];
  readBack([
    [
      "with a bonus, a jackpot and winners",
      SORTED,
      (row, n) => british(row, n).join(", "),
      "No.,Day,DD,MMM,YYYY,N1,N2,N3,N4,N5,N6,BN,Jackpot,Wins\n",
    ],
    ["the same without a header", SORTED, (row, n) => british(row, n).join(" ")],
    [
      "with the date in three cells",
      LOTTO,
      (row, n) => `Lotto,${[1, 2, 0].map((at) => Number(dateOf(n * 3).split("-")[at]))},${row}`,
    ],
    [
      "with decimal commas",
      SORTED,
      (row, n) => `01.05.2024;${row.join(";")};${NOISE[n] % 10};1.234.${NOISE[n] + 100},50`,
      "Datum;Z1;Z2;Z3;Z4;Z5;Z6;Superzahl;Einsatz\n",
    ],
    ["sorted downward, with a bonus", SORTED.map((row) => row.toReversed()), (row, n) => `${row},${SEVENS[n - 1][6]}`],
    ["keno with a multiplier", sorted(draws(numbers(80), 20, 200)), (row, n) => `${n},${row},${1 + (NOISE[n] % 5)}`],
    ["15 of 25", sorted(draws(numbers(25), 15, 200)), (row, n) => `${n};${padded(row).join(";")}`],
    ["numbered by year and week", LOTTO, (row, n) => `${2000 + Math.floor(n / 52)},${(n % 52) + 1},${row}`],
    ["with ids out of order", LOTTO, (row, n) => `${((n * 37) % 300) + 1},${row}`],
    ["with hours and minutes", LOTTO, (row, n) => `${timeOf(n).slice(11, 16)},${row}`],
    ["a few rows with days", LOTTO.slice(0, 25), (row, n) => `March ${1 + ((n * 7) % 28)},${row}`],
    ["sorted by the first ball", LOTTO.toSorted((a, b) => a[0] - b[0])],
    ["raffle tickets", draws(numbers(5000), 3, 60), (row, n) => `${dateOf(n)} ${row.join(" ")}`],
    [
      "records with prizes",
      LOTTO,
      (row, n) =>
        JSON.stringify({
          balls: padded(row),
          prizes: [
            { tier: 1, won: n },
            { tier: 2, won: 7 * n },
          ],
        }),
    ],
    [
      "records with the balls in a string",
      SORTED,
      (row, n) => JSON.stringify({ numbers: padded(row).join(" "), mega: NOISE[n], times: 2 + (n % 3) }),
    ],
  ]);
});

describe("tools", () => {
  readBack([
    ["numpy.savetxt", FIVES, (row) => row.map((n) => `${n.toFixed(18)}e+00`).join(" "), "# a b c d e\n"],
    ["NumPy floats", FIVES, (row) => `[${row.join(". ")}.]`],
    [
      "a printed DataFrame",
      FIVES,
      (row, n) => `${n - 1}  ${row.join("  ")}`,
      "   0  1  2  3  4\n",
      "\n[100 rows x 5 columns]\n",
    ],
    ["R's write.csv", FIVES, (row, n) => `"${n}",${row}`, '"","V1","V2","V3","V4","V5"\n'],
    ["a printed R matrix", FIVES, (row, n) => `[${n},] ${row.join("    ")}`, "     [,1] [,2] [,3] [,4] [,5]\n"],
    ["psql", FIVES, (row, n) => ` ${n} | {${row}}`, " id | deck\n----+-----\n", "(100 rows)\n"],
    [
      "mysql",
      FIVES,
      (row, n) => `| ${n} | ${row} |`,
      "+--+--+\n| id | deck |\n+--+--+\n",
      "+--+--+\n100 rows in set (0.00 sec)\n",
    ],
    ["an SQL dump", FIVES, (row, n) => `INSERT INTO deals VALUES (${n}, '{${row}}');`],
    ["YAML", FIVES, (row) => `  - [${row.join(", ")}]`, "shuffles:\n"],
    ["XML", FIVES, (row, n) => `<deal id="${n}">${row.join(" ")}</deal>`, "<log>\n", "</log>\n"],
    ["Rust's dbg!", FIVES, (row) => `[src/main.rs:9:5] deck = [\n${row.map((n) => `    ${n},\n`).join("")}]`],
    ["PHP's print_r", FIVES, (row) => `Array\n(\n${row.map((n, at) => `    [${at}] => ${n}\n`).join("")})`],
    [
      "Docker",
      FIVES,
      (row, n) => JSON.stringify({ log: `dealt ${row.join(" ")}\n`, stream: "stdout", time: timeOf(n) }),
    ],
    [
      "an event stream",
      DEALS,
      (deck, n) => `{"type":"join"}\n${JSON.stringify({ type: "deal", deck })}\n{"type":"bet","chips":[${n},5]}`,
    ],
    ["jq", DEALS, (deck, n) => JSON.stringify({ n, deck }, null, 2)],
  ]);

  test.each([
    ["pandas, split", FIVES, { columns: numbers(5, 0), index: numbers(100, 0), data: FIVES }],
    ["pandas, by index", FIVES, { ...FIVES.map((row) => ({ ...row })) }],
    ["pandas, by column", ORDERS, byColumn(ORDERS, (column) => ({ ...column }))],
    ["a list for each column", ORDERS, byColumn(ORDERS, (column) => column)],
    ["pairs", FIVES, FIVES.map((row, at) => [at, row])],
    ["a header row", ORDERS, [["first", "second", "third", "fourth", "fifth"], ...ORDERS]],
  ])("JSON: %s", async (_, rows, value) => expect((await read(JSON.stringify(value))).rows).toEqual(asText(rows)));
});

describe("people", () => {
  const entrants = numbers(300).map((n) => `user${(n * 7919).toString(36)}`);
  readBack([
    ["a sentence", ORDERS, (row) => `Today's order is ${row.slice(0, 4).join(", ")} and ${row[4]}.`],
    ["places", ORDERS, (row) => row.map((name, at) => `${at + 1}. ${name}`).join(" ")],
    ["places under headings", ORDERS, (row, n) => `Round ${n}\n${lines(row, (name, place) => `${place}. ${name}`)}`],
    ["bullets", ORDERS, (row) => lines(row, (name) => `- ${name}`)],
    ["scores between the names", ORDERS, (row, n) => row.map((name, at) => `${name},${NOISE[n + at]}`).join()],
    ["a dealer from among the names", ORDERS, (row, n) => `${NAMES[n % 5]},${row}`, "dealer,a,b,c,d,e\n"],
    ["a host beside draws", TOP_THREE, (row, n) => `${NAMES[n % 5]},${row}`, "host,pick 1,pick 2,pick 3\n"],
    ["a winner and runners-up", TOP_THREE, String, "winner,runner-up 1,runner-up 2\n"],
    ["columns in reverse", ORDERS, (row) => `${row.toReversed()}`, "fifth,fourth,third,second,first\n"],
    ["winners who seldom return", draws(entrants, 3, 40), String, "w1,w2,w3\n"],
    ["surnames first", shuffles(["Lee, Ann", "Ng, Bo", "Oz, Cy"], 50), (row) => row.join("; ")],
    ["remarks in brackets", shuffles(["Ann (HR dept)", "Bo (IT)", "Cy"], 50), (row) => row.join(", ")],
    ["Chinese commas", shuffles(["张三", "李四", "王五"], 50), (row) => row.join("、")],
    ["emoji", shuffles(["🍎", "🍌", "🍒", "🥝"], 50), (row) => row.join("")],
    ["colours", shuffles(["#ff0000", "#00ff00", "#abcdef"], 50)],
    ["two items", shuffles([1, 2], 100), (row, n) => `${n},${row}`],
    ["a three-deck shoe", shuffles([...DECK, ...DECK, ...DECK], 20)],
    [
      "hold'em",
      draws(DECK, 9, 100),
      (row) => `P1: ${row[0]} ${row[1]} P2: ${row[2]} ${row[3]} Board: ${row.slice(4).join(" ")}`,
    ],
  ]);
});

describe("faulty shuffles are read as they are", () => {
  const pupils = numbers(30).map((n) => `Pupil${n}`);
  const swapped = (at) =>
    numbers(20)
      .with(at, at + 2)
      .with(at + 1, at + 1);
  readBack([
    ["never shuffled", numbers(50).map(() => numbers(10)), (row, n) => `${n},${row}`],
    ["mostly not shuffled", ORDERS.map((row, at) => (at % 12 ? NAMES : row))],
    ["one swap", numbers(100).map((n) => swapped(NOISE[n] % 19))],
    ["only cut", numbers(100).map((n) => [...pupils.slice(NOISE[n]), ...pupils.slice(0, NOISE[n])])],
    ["a first ball that never changes", draws(numbers(48, 2), 5, 300).map((row) => [1, ...row]), (row) => `[${row}]`],
    ["a first ball that is the lowest", draws(numbers(49), 6, 1800).filter((row) => row[0] === Math.min(...row))],
  ]);
});
