import { createRandom } from "../random/create-random.js";
import { type Analysis, type Distribution, declined, FULL_BUDGET, type Request } from "./exact/analyse.js";
import { plainSetup } from "./live/calling/call-setup.js";
import { Caller } from "./live/calling/caller.js";
import { ExactJob } from "./live/exact-job.js";
import { checkShuffler } from "./live/in-process.js";
import { now } from "./live/stand-ins/real-clock.js";
import { UNIFORM } from "./model/laws/laws.js";
import { MAX_EXACT_SIZE } from "./model/limits.js";
import type { Shuffler } from "./model/options.js";
import { checkWhole } from "./model/resolve-options.js";
import { wholeShape } from "./model/shape.js";

/** Room for the 3,125 leaves of the naive swap of five cards. */
const MOST_LEAVES = 4000;
const LEVEL = 1e-9;

function finish(job: ExactJob, { shape }: Request): Analysis {
  while (!job.result) {
    if (job.work(now() + 100))
      return declined(shape, "it is asynchronous: use audit(), whose report has the same analysis");
    if (job.isOverdue) return declined(shape, "it is too slow for the budget");
  }
  return job.result;
}

/**
 * Each order's exact chance under an unmodified shuffle of 2 to 8 items, given an ideal generator. Where that cannot
 * be had, it gives bounds or declines, with the reason.
 */
export function exactDistribution(shuffler: Shuffler, size: number): Distribution {
  checkShuffler(shuffler);
  checkWhole("size", size ?? Number.NaN, 2, MAX_EXACT_SIZE);
  const request: Request = { shape: wholeShape(size), budget: { ...FULL_BUDGET, leaves: MOST_LEAVES }, level: LEVEL };
  const caller = new Caller(shuffler, plainSetup(request.shape, "deck", UNIFORM));
  // A fixed seed, so that the same function always gets the same answer.
  const job = new ExactJob(caller, request, createRandom("exact distribution"));
  const removeScript = job.insertScript();
  try {
    return finish(job, request).distribution;
  } finally {
    removeScript();
  }
}
