/** Bad usage or unreadable input. The message gives the cause and the next step; the command prints it and exits 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
