import type { Random } from "../../../random/create-random.js";
import type { Diagnosis } from "../../report.js";
import type { Tally } from "../../tally/tally.js";
import { diagnosisOf } from "../diagnosis-of.js";
import { type Family, inEach, type Model, UNINVERTED } from "./model.js";
import { SORTS, type Sort } from "./sorts.js";

const DIAGNOSIS: Diagnosis = diagnosisOf(
  "random-comparator",
  "Random comparator: a sort is given coin flips for answers, and it moves items far too little for that to mix them.",
);

/** A comparator that returns -1, 0 or 1 at random answers "less" one time in three, or two. */
const CHANCES_OF_LESS: number[] = [1 / 2, 1 / 3, 2 / 3];

export const randomComparator: Family = ({ shape }: Tally): Model[] =>
  SORTS.flatMap((sort: Sort): Model[] =>
    CHANCES_OF_LESS.flatMap((chance: number): Model[] =>
      inEach(
        UNINVERTED.slice(0, chance === 1 / 2 && shape.size <= 128 ? 4 : 1),
        DIAGNOSIS,
        (deck: Int32Array, random: Random): void => sort(deck, (): boolean => random() < chance),
      ),
    ),
  );
