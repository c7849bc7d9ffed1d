import type { PositionTable } from "../audit/model/report.js";
import { formatDeviation } from "./numbers.js";

export interface HeatScale {
  /** The deviation, either way, that gets the deepest colour. */
  reach: number;
  /** Some cells lie beyond it. */
  clipped: boolean;
}

export interface Deviations {
  deviations: number[][];
  /** How far from 0 chance alone takes any of them. */
  noise: number;
}

export type PositionDeviations = Deviations & Pick<PositionTable, "itemEdges" | "positionEdges">;

/**
 * Every chart leaves room for this many times the noise. A scale fitted to the data alone would stretch the noise of a
 * fair shuffle over all of its colours, and draw a pattern where there is none.
 */
export const NOISE_HEADROOM: number = 4;

const ROUND_NUMBERS: number[] = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10];

function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * (ROUND_NUMBERS.find((round) => round * unit >= value * (1 - 1e-9)) ?? 10);
}

export interface Cell {
  row: number;
  column: number;
  deviation: number;
}

/** Every cell, the furthest from fair first. */
export function cellsByDeviation(deviations: number[][]): Cell[] {
  return deviations
    .flatMap((cells, row) => cells.map((deviation, column) => ({ row, column, deviation })))
    .sort((a, b) => Math.abs(b.deviation) - Math.abs(a.deviation));
}

/** One scale that holds all of the tables. */
export function heatScale(tables: Deviations[]): HeatScale {
  const quiet = NOISE_HEADROOM * Math.max(...tables.map((table) => table.noise));
  const furthest = tables
    .flatMap((table) => table.deviations.flat())
    .reduce((most, deviation) => Math.max(most, Math.abs(deviation)), 0);
  // Nothing falls more than 100% short, and a few tall spikes must not wash out all the rest; so they are clipped.
  const reach = roundUp(Math.max(quiet, Math.min(1, furthest)) || 0.01);
  return { reach, clipped: furthest > reach * (1 + 1e-9) };
}

/** What the two ends of a legend say. */
export function scaleEnds({ reach, clipped }: HeatScale): [low: string, high: string] {
  return [formatDeviation(-Math.min(1, reach)), `${formatDeviation(reach)}${clipped ? " or more" : ""}`];
}

/** A shade from -steps to steps; 0 is fair. */
export function shadeOf(deviation: number, scale: HeatScale, steps: number): number {
  const depth = Math.min(1, Math.abs(deviation) / scale.reach);
  return Math.sign(deviation) * Math.round(depth * steps) || 0;
}
