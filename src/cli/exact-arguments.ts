import { readFileSync } from "node:fs";
import { exactText } from "../files/exact-path.js";

/**
 * Node decodes arguments as UTF-8, with U+FFFD for any other bytes. Linux still has the originals, unless npx, which
 * is Node too, has decoded them already. Returns the last arguments as `exactText` writes them; undefined if unknown.
 */
export function exactArguments(args: string[]): string[] | undefined {
  if (process.platform === "win32" || !args.some((arg) => arg.includes("\ufffd"))) return args;
  try {
    const originals = readFileSync("/proc/self/cmdline", "latin1")
      .split("\0")
      .slice(-args.length - 1, -1)
      .map((original) => Buffer.from(original, "latin1"));
    if (!args.every((arg, i) => originals[i]?.toString() === arg)) return undefined;
    const exact = originals.map(exactText);
    return process.env.npm_command === "exec" && exact.every((arg) => arg.isWellFormed()) ? undefined : exact;
  } catch {
    return undefined;
  }
}
