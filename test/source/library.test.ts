import lodash from "lodash";
import { expect, test } from "vitest";
import { createLibrary } from "../../src/source/run/library.js";

const ours = createLibrary(() => 0.5);
const keyed = [2, 1, 2, 0, 1].map((key, id) => ({ key, id }));

test.each([
  ["range", [4]],
  ["range", [-3]],
  ["range", [2, 6]],
  ["range", [5, 0]],
  ["range", [5, 0, -1]],
  ["range", [0, 7, 2]],
  ["range", [3, 0, 1]],
  ["times", [3, (i) => 2 * i]],
  ["sortBy", [keyed, "key"]],
  ["sortBy", [keyed, [({ key }) => -key]]],
  ["orderBy", [keyed, "key"]],
  ["orderBy", [keyed, ["key"], ["desc"]]],
])("our lodash.%s gives what lodash does for %j", (name, args) => {
  expect(ours[`lodash.${name}`](...args)).toEqual(lodash[name](...args));
});

test.each([[[]], [[3]], [[2, 4]], [[4, 2]], [[-1, 1]]])(
  "our lodash.random gives the same whole numbers for %j",
  (args) => {
    const reached = (draw) => [...new Set(Array.from({ length: 12 }, (_, i) => draw(i / 12)))].sort();
    const ourValues = reached((point) => createLibrary(() => point)["lodash.random"](...args));
    const theirValues = reached((point) =>
      lodash.runInContext({ Math: { ...ours.Math, random: () => point } }).random(...args),
    );
    expect(ourValues).toEqual(theirValues);
  },
);
