// Standing in for crypto's draws, for the exact analysis. The stand-ins pass every call on, except during the
// synchronous part of a call to the subject: no other code may ever get a value from the tape.

type NodeCrypto = typeof import("node:crypto");

/** Larger requests fill a pool, which the tape must not seep into. */
const MOST_RAW_VALUES = 16;

let tape: (() => number) | null = null;
let isResident = false;

const nodeCrypto = (): NodeCrypto | undefined => globalThis.process?.getBuiltinModule?.("node:crypto");

const updateImports = (): void => process.getBuiltinModule("node:module").syncBuiltinESMExports();

function replaceRandomInt(crypto: NodeCrypto): () => void {
  const original = crypto.randomInt;
  crypto.randomInt = ((...args: unknown[]) => {
    const [least, end] = (args.length === 1 ? [0, ...args] : args) as number[];
    const isPlain = args.length <= 2 && Number.isInteger(least) && Number.isInteger(end) && least < end;
    return tape && isPlain ? least + Math.floor(tape() * (end - least)) : Reflect.apply(original, crypto, args);
  }) as NodeCrypto["randomInt"];
  updateImports();
  return () => {
    crypto.randomInt = original;
    updateImports();
  };
}

function fillFromTape(values: unknown): boolean {
  const isUnsigned = values instanceof Uint8Array || values instanceof Uint16Array || values instanceof Uint32Array;
  if (!tape || !isUnsigned || values.length > MOST_RAW_VALUES) return false;
  for (let i = 0; i < values.length; i++) values[i] = Math.floor(tape() * 256 ** values.BYTES_PER_ELEMENT);
  return true;
}

/** Raw bytes may become a key that outlives the audit, so they are stood in for only in a process of our own. */
export function installCryptoForGood(): void {
  const web = globalThis.crypto;
  const getRandomValues = web.getRandomValues.bind(web);
  web.getRandomValues = ((values) =>
    fillFromTape(values) ? values : getRandomValues(values)) as typeof getRandomValues;
  const crypto = nodeCrypto();
  if (!crypto) return;
  const { randomBytes } = crypto;
  crypto.randomBytes = ((...args: unknown[]) => {
    const bytes = tape && args.length === 1 ? Buffer.alloc(args[0] as number) : null;
    return fillFromTape(bytes) ? bytes : Reflect.apply(randomBytes, crypto, args);
  }) as NodeCrypto["randomBytes"];
  replaceRandomInt(crypto);
  isResident = true;
}

/** Returns the function that undoes it. */
export function standInForRandomInt(): () => void {
  const crypto = isResident ? undefined : nodeCrypto();
  return crypto ? replaceRandomInt(crypto) : () => {};
}

export function withCryptoFrom<T>(next: () => number, call: () => T): T {
  tape = next;
  try {
    return call();
  } finally {
    tape = null;
  }
}
