import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { heatScale, scaleEnds, shadeOf } from "../../src/report/heat-scale.js";
import { terminalHeatMap, terminalPositionMap } from "../../src/report/terminal-heat-map.js";
import { mainObservation, numbers, reportOf } from "./reports.js";

function table(size: number, deviation: (item: number, position: number) => number, noise = 0.05) {
  const edges = [0, ...numbers(size)];
  const deviations = numbers(size).map((item) => numbers(size).map((position) => deviation(item, position)));
  return { itemEdges: edges, positionEdges: edges, deviations, noise };
}

const PLAIN = { colour: false, columns: 80 };
const cellsOf = (lines: string[]) =>
  lines.filter((line) => /^ *\d/.test(line)).map((line) => line.trim().split(" ")[1]);

describe("heatScale", () => {
  test("gives noise at most a quarter of the colours", () => {
    expect(shadeOf(0.05, heatScale([table(3, () => 0.05)]), 16)).toBe(4);
  });

  test("reaches the furthest cell of any table", () => {
    const scale = heatScale([table(3, () => 0), table(3, () => -0.37)]);
    expect(scaleEnds(scale)).toEqual(["−40%", "+40%"]);
  });

  test("clips a spike, says so, and keeps the deepest blue for what never happens", () => {
    const scale = heatScale([table(52, (item, position) => (item === position ? 51 : -1))]);
    expect(scaleEnds(scale)).toEqual(["−100%", "+100% or more"]);
    expect([shadeOf(-1, scale, 16), shadeOf(51, scale, 16)]).toEqual([-16, 16]);
  });
});

describe("terminalHeatMap", () => {
  test("puts items down and positions across, with a mark for each side of fair", () => {
    const cells = [
      [0, 0.4, -0.1],
      [-0.4, 0.05, 0.06],
      [0, 0, 0],
    ];
    expect(
      terminalPositionMap(
        table(3, (item, position) => cells[item - 1][position - 1]),
        PLAIN,
      ),
    ).toEqual([
      "item 1 position 3",
      "   1 ....####----",
      "   2 ====....++++",
      "   3 ............",
      'too rare -40% = - . + # +40% too often; "." is noise, within 5%',
    ]);
  });

  test("keeps a lone spike where cells share a character", () => {
    const spike = table(64, (item, position) => (item === 33 && position === 64 ? 0.9 : 0));
    expect(cellsOf(terminalPositionMap(spike, { ...PLAIN, columns: 40 })).join("")).toMatch(/^\.+#\.+$/);
  });

  test.each([2, 7, 8, 10, 15, 52, 64])("fits %i items in nine lines of the terminal's width", (size) => {
    for (const colour of [false, true]) {
      const lines = terminalPositionMap(
        table(size, (item, position) => (item - position) / size),
        { colour, columns: 80 },
      );
      expect(lines.length).toBeLessThanOrEqual(9);
      expect(Math.max(...lines.map((line) => stripVTControlCharacters(line).length))).toBeLessThanOrEqual(80);
      expect(lines.join("").includes("\x1b")).toBe(colour);
    }
  });

  test("is ASCII when plain, flat for Fisher-Yates, and not for the naive swap", { tags: "slow" }, async () => {
    const draw = async (id: string, samples: number) =>
      terminalHeatMap(mainObservation(await reportOf(id, { size: 10, samples })), PLAIN);
    // A cell past +30% would widen the scale and lighten the marks. From a million, that is 3.9 standard deviations out.
    const [fair, naive] = [await draw("fisher-yates", 20_000), await draw("naive-swap", 1_000_000)];
    expect(naive.join("")).toMatch(/^[ -~]+$/);
    // Card 2 ends on top 29% too often, and card 10 23% too rarely.
    expect(cellsOf(naive)[0]).toMatch(/^#/);
    expect(cellsOf(naive).at(-1)).toMatch(/^[-=]/);
    // One fair table in 20 has a cell past the noise, but none gets the deepest marks, at three times the noise.
    expect(cellsOf(fair).join("").replaceAll(".", "")).toMatch(/^[-+]{0,4}$/);
  });
});
