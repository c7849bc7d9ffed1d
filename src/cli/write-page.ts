import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../input-error.js";

const cannotWrite = (path: string, error: unknown): InputError =>
  new InputError(
    `Cannot write ${path} (${(error as NodeJS.ErrnoException).code}). Give --html a file in a folder that you can write to.`,
  );

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (existsSync(path) ? statSync(path) : undefined));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** Called before the work, so that a slip neither wastes a long audit nor writes over what is being audited. */
export function checkPagePath(path: string, subjects: readonly string[] = []): void {
  if (subjects.some((spec) => isSameFile(path, spec) || isSameFile(path, spec.replace(/#[^#]*$/, "")))) {
    throw new InputError(`--html would write over ${path}, which is being audited. Name another file.`);
  }
  if (existsSync(path) && statSync(path).isDirectory()) throw cannotWrite(path, { code: "EISDIR" });
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

export function writePage(path: string, html: string): void {
  try {
    writeFileSync(path, html);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
