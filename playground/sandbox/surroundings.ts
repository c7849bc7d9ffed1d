// Code that works in a page or in Node must not be called broken for something that only this sandbox lacks.
import { CodeError } from "./code-error.js";

const REFUSAL = /The playground cannot .*/;
const LIVES_ELSEWHERE = /ReferenceError\b.*\b(Buffer|process|document|localStorage|sessionStorage)\b/;

/** `what` follows "cannot", such as `import "lodash"`. */
export const refusal = (what: string): CodeError =>
  new CodeError(`The playground cannot ${what}. Save the code to a file and run: npx fairshuffle audit ./file.js`);

/** The refusal that a failure's message amounts to, if the sandbox is to blame for it. */
export function refusalBehind(message: string): CodeError | null {
  const missing = LIVES_ELSEWHERE.exec(message)?.[1];
  if (missing) return new CodeError(`The playground has no ${missing}. Take it out of the shuffle.`);
  const own = REFUSAL.exec(message)?.[0];
  return own ? new CodeError(own) : null;
}

/** A version 4 UUID, as in RFC 9562, section 5.4. */
function randomUUID(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export function furnishSurroundings(): void {
  Object.assign(globalThis, { window: globalThis, global: globalThis });
  // A line logged on each of a million calls would be most of the audit's time.
  for (const method of ["log", "info", "debug", "warn", "error", "table", "dir", "trace"] as const)
    console[method] = () => {};
  // Browsers may withhold these two from a worker with an opaque origin.
  if (isSecureContext) return;
  Object.defineProperties(crypto, {
    randomUUID: { value: randomUUID },
    subtle: {
      get(): never {
        throw refusal("use crypto.subtle");
      },
    },
  });
}
