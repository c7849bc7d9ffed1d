import { createInterface } from "node:readline";
import { InputError } from "../../input-error.js";
import { writeOut } from "./write-out.js";

/** Prints an answer for each line of stdin that is not blank. `usage` is the error when there is none. */
export async function answerLines(answer: (line: string) => string, usage: string): Promise<void> {
  if (process.stdin.isTTY) throw new InputError(usage);
  let lineNumber = 0;
  let answered = false;
  try {
    for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
      lineNumber++;
      if (line.trim() === "") continue;
      await writeOut([answer(line.trim()), "\n"]);
      answered = true;
    }
  } catch (error) {
    // An endless writer upstream would otherwise keep the process alive.
    process.stdin.destroy();
    throw error instanceof InputError ? new InputError(`line ${lineNumber}: ${error.message}`) : error;
  }
  if (!answered) throw new InputError(usage);
}
