import { announceDraw, runDraw } from "../../src/draw/index.js";
import vectors from "../fixtures/draw-vectors.json";

/** Two real rounds of quicknet. */
export const [ROUND_123, ROUND_1000] = vectors
  .slice(0, 2)
  .map(({ outcome, record }) => ({ round: record.source.round, signature: outcome }));

export const DICE = "3 1 6 6 2 5 4 1 3 2 6 5";

export const eventRecord = (list, options = {}) => announceDraw(list, { winners: 1, event: "dice", ...options }).record;

export const eventResult = (list, options = {}, outcome = DICE) =>
  runDraw(eventRecord(list, options), { outcome }).result;
