import { median } from "../median.js";
import { CONTENDERS, type Contender, type Shuffler } from "./contenders.js";

export interface Workload {
  size: number;
  /** How many to take, for a sample. */
  count?: number;
  strings?: boolean;
  /** The function first meets arrays of other kinds, as it would in a real program. */
  afterOthers?: boolean;
}

const ITEMS_A_SAMPLE = 200_000;
const WARM_UP_MS = 200;
const MEASURE_MS = 200;

/** Unlike the time of day, it stands still while another process has the core. */
function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function showOtherKinds(shuffle: Shuffler): void {
  const values = [1, 2, 3, 4, 5, 6, 7, 8];
  for (let round = 0; round < 2000; round++) {
    shuffle([...values]);
    shuffle(values.map(String));
    shuffle(values.map(Math.sqrt));
    shuffle(values.map((value) => ({ value })));
    shuffle(new Array(8).fill(round));
    for (const Kind of [Uint8Array, Uint32Array, Float64Array]) shuffle(new Kind(values) as unknown as unknown[]);
  }
}

function sampleFor(milliseconds: number, shuffle: Shuffler, items: unknown[], count: number): number[] {
  const calls = Math.ceil(ITEMS_A_SAMPLE / Math.max(count, items.length / 100));
  const samples: number[] = [];
  for (const end = cpuMilliseconds() + milliseconds; cpuMilliseconds() < end; ) {
    const start = cpuMilliseconds();
    for (let call = 0; call < calls; call++) shuffle(items);
    samples.push(((cpuMilliseconds() - start) * 1e6) / (calls * count));
  }
  return samples;
}

/** Nanoseconds of CPU time for each item shuffled or taken. */
export async function timeOne(
  contender: Contender,
  { size, count = size, strings, afterOthers }: Workload,
): Promise<number> {
  const shuffle = await CONTENDERS[contender](count);
  if (afterOthers) showOtherKinds(shuffle);
  const items: unknown[] = [];
  for (let i = 0; i < size; i++) items.push(strings ? `card ${i}` : i);
  sampleFor(WARM_UP_MS, shuffle, items, count);
  return median(sampleFor(MEASURE_MS, shuffle, items, count));
}
