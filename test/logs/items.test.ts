import { describe, expect, test } from "vitest";
import { asText, read } from "./read.js";
import { DECK, draws, lines, NAMES, numbers, shuffles } from "./samples.js";

const csv = (rows) => lines(rows, (row) => row.join(","));
const LOTTO = draws(numbers(49), 6, 400);
const replaced = (rows, at, item) => rows.with(at, rows[at].with(2, item));

describe("one item has many spellings", () => {
  const RANKS = "Ace Two Three Four Five Six Seven Eight Nine Ten Jack Queen King".split(" ");
  const SUITS = ["Clubs", "Diamonds", "Hearts", "Spades"];
  const short = (rank) => "A23456789TJQK"[rank];
  const SPELLINGS = {
    Th: (rank, suit) => short(rank) + "cdhs"[suit],
    HT: (rank, suit) => "CDHS"[suit] + short(rank),
    "10♥": (rank, suit) => DECK[rank].slice(0, -1) + "♣♦♥♠"[suit],
    "♡T": (rank, suit) => "♧♢♡♤"[suit] + short(rank),
    "T♥ as an emoji": (rank, suit) => `${short(rank)}${"♣♦♥♠"[suit]}\ufe0f`,
    "Ten of Hearts": (rank, suit) => `${RANKS[rank]} of ${SUITS[suit]}`,
    TEN_OF_HEARTS: (rank, suit) => `${RANKS[rank]}_of_${SUITS[suit]}`.toUpperCase(),
    "hearts-10": (rank, suit) => `${SUITS[suit].toLowerCase()}-${rank + 1}`,
    "🂺": (rank, suit) => String.fromCodePoint(0x1f0d1 - 16 * suit + rank + (rank > 10 ? 1 : 0)),
  };
  test.each(Object.entries(SPELLINGS))("cards written like %s fall into the standard order", async (_, spell) => {
    const deck = numbers(52, 0).map((card) => spell(card % 13, Math.floor(card / 13)));
    const rows = shuffles(deck, 5);
    for (const text of [csv(rows), lines(rows)]) {
      expect((await read(text)).items).toEqual(deck.map((card) => card.replace("\ufe0f", "")));
    }
  });

  test("numbers", async () => {
    const rows = shuffles(numbers(12), 40);
    const styles = [String, (n) => `0${n}`, (n) => `${n}.0`, (n) => n.toExponential(), (n) => ` ${n}\u00a0`];
    expect((await read(lines(rows, (row, n) => row.map(styles[n % 5]).join(";")))).rows).toEqual(asText(rows));
  });

  test("names, which are shown in their most frequent spelling", async () => {
    const rows = shuffles(NAMES, 40);
    const styles = [(s) => s.toUpperCase(), (s) => s.normalize("NFD"), (s) => `  ${s} `, (s) => `\u200b${s}.`];
    expect((await read(lines(rows, (row, n) => row.map(styles[n % 10] ?? String).join(",")))).rows).toEqual(rows);
  });

  test.each([
    ["letters in both cases", ["a", "A", "b", "B"]],
    ["seats that look like aces", ["1A", "1B", "1C", "14A", "14B", "14C"]],
    ["initials that look like cards", ["AS", "JD", "KH", "MB", "RT"]],
  ])("but %s are different items", async (_, items) => {
    const rows = shuffles(items, 30);
    expect((await read(lines(rows))).rows).toEqual(rows);
  });
});

describe("the original order", () => {
  test.each([
    [["-1", "0", "2", "10"]],
    [["ana", "Björn", "Émile", "Track 2", "Track 10", "Zoë"]],
    [["A", "2", "9", "10", "J", "Q", "K"]],
    [["A", "J", "K", "Q"]],
    [["AC", "KC", "2D", "AS", "Joker", "Joker"]],
  ])("is by default %j", async (items) => {
    expect((await read(csv(shuffles(items, 20)))).items).toEqual(items);
  });

  test.each(["C A B", "C, A, B", "CAB", "['C', 'A', 'B']"])("may be given as %j", async (original) => {
    expect((await read(csv(shuffles([..."ABC"], 20)), { original })).items).toEqual([..."CAB"]);
  });

  test("gives the copies that draws cannot show", async () => {
    const pool = ["Land", "Land", "Land", "Land", "Elf", "Elf", "Giant"];
    const rows = draws(pool, 3, 100);
    await expect(read(csv(rows))).rejects.toThrow(/--original/);
    expect(await read(csv(rows), { original: pool.join(" ") })).toMatchObject({ rows, items: pool, pick: 3 });
  });

  test("must match the rows", async () => {
    const text = csv(shuffles([..."ABC"], 20));
    await expect(read(text, { original: "A B D" })).rejects.toThrow('"C" is not one of the items; D is missing');
    await expect(read(text, { original: "A B" })).rejects.toThrow("--original lists 2 items, but the rows hold 3");
    await expect(read(text, { original: "A B C", size: 4 })).rejects.toThrow("--size is 4");
  });
});

describe("the pool of draws", () => {
  const poolOf = async (rows, options) => (await read(csv(rows), options)).items;
  const run = (count, first) => numbers(count, first).map(String);

  test("runs from 1, or from 0, to the highest number", async () => {
    expect(await poolOf(LOTTO)).toEqual(run(49));
    expect(await poolOf(draws(numbers(100, 0), 20, 100))).toEqual(run(100, 0));
  });
  test("includes a number that is never drawn, which is a bias", async () => {
    expect(
      await poolOf(
        draws(
          numbers(49).filter((n) => n !== 13),
          6,
          400,
        ),
      ),
    ).toEqual(run(49));
  });
  test("starts higher only with a warning", async () => {
    expect(await read(csv(draws(numbers(100, 1001), 5, 400)))).toMatchObject({
      items: run(100, 1001),
      warnings: ["pool-assumed"],
    });
  });
  test("is what --size says", async () => {
    expect(await poolOf(LOTTO, { size: 50 })).toEqual(run(50));
    expect(await poolOf(draws(numbers(48, 2), 6, 400), { size: 49 })).toEqual(run(49));
    expect(await poolOf(draws(numbers(48, 0), 6, 400), { size: 49 })).toEqual(run(49, 0));
    expect(await poolOf(draws(numbers(100, 1001), 5, 400), { size: 100 })).toEqual(run(100, 1001));
    expect(await poolOf(draws(NAMES, 2, 100), { size: 6 })).toHaveLength(6);
    await expect(poolOf(LOTTO, { size: 45 })).rejects.toThrow(/Line \d+ .*"4[6-9]" is not one/);
    await expect(poolOf(LOTTO, { size: 5 })).rejects.toThrow("--size is 5, but the rows hold 6");
  });
  test("is the numbers seen, where they are labels", async () => {
    const staff = [1043, 1100, 1207, 1377, 1500, 1501, 1999];
    expect(await poolOf(draws(staff, 3, 200))).toEqual(staff.map(String));
  });
  test("is the standard deck, or a short one", async () => {
    expect(await poolOf(draws(DECK, 2, 10))).toEqual(DECK);
    const piquet = DECK.filter((card) => !/^[2-6]/.test(card));
    expect(await poolOf(draws(piquet, 5, 200))).toEqual(piquet);
  });
  test.each([
    [LOTTO, 499],
    [LOTTO, 50],
    [LOTTO, 0],
    [LOTTO.slice(0, 30), 94],
    [draws(NAMES, 3, 200), "Bjorn"],
  ])("does not grow by a typing error (%#)", async (rows, typo) => {
    await expect(poolOf(replaced(rows, 17, typo))).rejects.toThrow(
      new RegExp(`Line 18 .*"${typo}" is not one.*--skip-invalid`),
    );
  });
  test("is found for each era, unless --size says that there is one", async () => {
    const rows = [...LOTTO, ...draws(numbers(59), 6, 400, 2)];
    expect((await read(csv(rows))).sinks.map(({ items }) => items)).toEqual([run(49), run(59)]);
    expect(await poolOf(rows, { size: 59 })).toEqual(run(59));
  });
  test("must not gain a name part of the way through", async () => {
    const rows = [...draws(NAMES, 3, 200), ...draws([...NAMES, "Fritz"], 3, 200, 2)];
    await expect(poolOf(rows)).rejects.toThrow(/pool seems to change: nothing before line 20\d holds Fritz.*--size 6/);
  });
  test("is not a deck just because one set is the commonest", async () => {
    const rows = [...draws(numbers(3), 2, 100), ...shuffles([1, 2], 60)];
    expect(await read(csv(shuffles(rows, 1)[0]))).toMatchObject({ items: run(3), pick: 2 });
  });
});
