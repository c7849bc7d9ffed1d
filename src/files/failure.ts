/** Says what could not be done and the system's reason. It keeps the system's `code`, such as "ENOSPC". */
export function failure(what: string, cause: unknown, advice?: string): Error {
  const { message, code } = cause as NodeJS.ErrnoException;
  // Node writes "ENOENT: no such file or directory, open 'name'".
  const reason = /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return Object.assign(new Error(`${what}: ${reason}${advice ? `. ${advice}` : ""}`, { cause }), { code });
}
