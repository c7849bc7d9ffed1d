import { InputError } from "../../src/input-error.js";

/** Pasted code could not be run, so there is nothing to judge. */
export class CodeError extends InputError {
  constructor(
    message: string,
    readonly line: number | null = null,
  ) {
    super(message);
  }
}
