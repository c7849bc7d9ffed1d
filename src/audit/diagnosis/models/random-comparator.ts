import type { Tally } from "../../tally/tally.js";
import { diagnosisOf } from "../diagnosis-of.js";
import { type Family, inEach, type Model, UNINVERTED } from "./model.js";
import { SORTS } from "./sorts.js";

const DIAGNOSIS = diagnosisOf(
  "random-comparator",
  "Random comparator: a sort is given coin flips for answers, and it moves items far too little for that to mix them.",
);

/** A comparator that returns -1, 0 or 1 at random answers "less" one time in three, or two. */
const CHANCES_OF_LESS: number[] = [1 / 2, 1 / 3, 2 / 3];

export const randomComparator: Family = ({ shape }: Tally): Model[] =>
  SORTS.flatMap((sort) =>
    CHANCES_OF_LESS.flatMap((chance) =>
      inEach(UNINVERTED.slice(0, chance === 1 / 2 && shape.size <= 128 ? 4 : 1), DIAGNOSIS, (deck, random) =>
        sort(deck, () => random() < chance),
      ),
    ),
  );
