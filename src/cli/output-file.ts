import { existsSync, type Stats, statSync } from "node:fs";
import { failure } from "../files/failure.js";
import { type Content, replaceFile } from "../files/replacement.js";
import { findTarget, isSameFile } from "../files/target.js";
import { InputError } from "../input-error.js";
import { exactArguments } from "./exact-arguments.js";

/** Replaces the file whole or not at all. Print the result first, with no `await` between: a closed pipe ends the process. */
export type WriteFile = (content: Content) => void;

const statsOf = (path: string): Stats | undefined => (existsSync(path) ? statSync(path) : undefined);

/** A subject may end in #name or :line. */
const filesNamedBy = (input: string): string[] => [input, input.replace(/#[^#]*$|:\d+$/, "")];

const isMisread = (path: string): boolean =>
  path.includes("\ufffd") && !exactArguments(process.argv.slice(2))?.every((arg) => arg.isWellFormed());

/** Call it before the work, so that a slip neither wastes a long run nor writes over one of the `inputs`. */
export function outputFile(flag: string, path: string, inputs: readonly string[] = []): WriteFile {
  const attempt = (work: () => void, advice: string): void => {
    try {
      work();
    } catch (error) {
      throw new InputError(failure(`Cannot write ${path}`, error, advice).message);
    }
  };
  if (isMisread(path)) throw new InputError(`Cannot write ${path}: the name is not UTF-8. Give ${flag} one that is.`);
  if (inputs.flatMap(filesNamedBy).some((input) => isSameFile(statsOf(path), statsOf(input)))) {
    throw new InputError(`${flag} would write over ${path}, which is being read. Name another file.`);
  }
  attempt(() => findTarget(path), `Give ${flag} a file of your own, in a folder that you can write to.`);
  return (content) => attempt(() => replaceFile(path, content), "Any earlier file of that name is as it was.");
}
