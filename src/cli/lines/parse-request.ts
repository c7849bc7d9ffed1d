import { InputError } from "../../input-error.js";
import type { Range } from "../../lines/order/range.js";
import { parseSize } from "../../lines/parse-size.js";
import { type Flag, readFlags } from "./read-flags.js";

const SHUF_FLAGS: Flag[] = [
  { name: "echo", letter: "e" },
  { name: "input-range", letter: "i", value: "required" },
  { name: "head-count", letter: "n", value: "required" },
  { name: "output", letter: "o", value: "required" },
  { name: "random-source", value: "required" },
  { name: "repeat", letter: "r" },
  { name: "zero-terminated", letter: "z" },
  { name: "help" },
  { name: "version" },
];

const OWN_FLAGS: Flag[] = [
  { name: "seed", value: "required" },
  { name: "header", value: "optional" },
  { name: "csv" },
  { name: "memory", value: "required" },
  { name: "temp-dir", value: "required" },
];

const LARGEST_NUMBER = 2n ** 64n - 1n;

export interface Request {
  /** Indices into the arguments. */
  operands: number[];
  echo: boolean;
  range?: Range;
  count: number;
  output?: string;
  randomSource?: string;
  repeat: boolean;
  zeroTerminated: boolean;
  seed?: string;
  header?: number;
  csv: boolean;
  memory?: number;
  tempDir?: string;
}

/** C's strtoumax allows leading space and a plus sign. */
const parseWhole = (text: string): bigint | undefined => (/^\s*\+?\d+$/.test(text) ? BigInt(text) : undefined);

function parseCount(what: string, text: string): number {
  const count = parseWhole(text);
  if (count === undefined) throw new InputError(`invalid ${what}: '${text}'. Give a whole number`);
  return count > Number.MAX_SAFE_INTEGER ? Number.POSITIVE_INFINITY : Number(count);
}

/** As in shuf, 5-4 is empty and 5-3 is an error. */
function parseRange(text: string): Range {
  const invalid = (advice: string): InputError => new InputError(`invalid input range: '${text}'. ${advice}`);
  const [low, high, ...others] = text.split("-").map(parseWhole);
  if (low === undefined || high === undefined || others.length > 0) throw invalid("Give LO-HI, such as 1-100");
  if (low > LARGEST_NUMBER || high > LARGEST_NUMBER) throw invalid("Give numbers under 2^64");
  if (low > high + 1n) throw invalid("Give the lower number first");
  return { low, length: high - low + 1n };
}

function parseMemory(text: string): number {
  const bytes = parseSize(text);
  if (bytes === undefined) throw new InputError(`invalid memory size: '${text}'. Give one such as 512M or 2G`);
  return bytes;
}

function onlyOne(what: string, earlier: string | undefined, value: string): string {
  if (earlier !== undefined && earlier !== value) throw new InputError(`multiple ${what} specified`);
  return value;
}

function apply(request: Request, name: string, given: string | undefined): void {
  const value = given ?? "";
  if (name === "echo" || name === "repeat" || name === "csv") request[name] = true;
  else if (name === "zero-terminated") request.zeroTerminated = true;
  else if (name === "head-count") request.count = Math.min(request.count, parseCount("line count", value));
  else if (name === "output") request.output = onlyOne("output files", request.output, value);
  else if (name === "random-source") request.randomSource = onlyOne("random sources", request.randomSource, value);
  else if (name === "seed") request.seed = onlyOne("seeds", request.seed, value);
  else if (name === "header") request.header = parseCount("number of header lines", given ?? "1");
  else if (name === "memory") request.memory = parseMemory(value);
  else if (name === "temp-dir") request.tempDir = value;
  else if (request.range) throw new InputError("multiple -i options specified");
  else request.range = parseRange(value);
}

export function parseRequest(args: string[]): Request | "help" | "version" {
  const request: Request = {
    operands: [],
    echo: false,
    count: Number.POSITIVE_INFINITY,
    repeat: false,
    zeroTerminated: false,
    csv: false,
  };
  for (const token of readFlags(args, [SHUF_FLAGS, OWN_FLAGS])) {
    if ("operand" in token) request.operands.push(token.operand);
    else if (token.name === "help" || token.name === "version") return token.name;
    else apply(request, token.name, token.value);
  }
  const { operands, echo, range, csv, header, seed, randomSource } = request;
  if (echo && range) throw new InputError("cannot combine -e and -i options");
  if (range && operands.length > 0) throw new InputError(`extra operand '${args[operands[0]]}'`);
  if ((echo || range) && (csv || header !== undefined))
    throw new InputError("--header and --csv are for files, not for -e or -i");
  if (seed !== undefined && randomSource !== undefined)
    throw new InputError("cannot combine --seed and --random-source");
  return request;
}
