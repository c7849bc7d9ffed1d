// Standing in for crypto's draws, for the exact analysis. The stand-ins pass every call on, except during the
// synchronous part of a call to the subject: no other code may ever get a value from the script.

type NodeCrypto = typeof import("node:crypto");

/** Larger requests fill a pool, which the script must not seep into. */
const MOST_RAW_VALUES = 16;

let script: (() => number) | null = null;
let isResident = false;

const nodeCrypto = (): NodeCrypto | undefined => globalThis.process?.getBuiltinModule?.("node:crypto");

const updateImports = (): void => process.getBuiltinModule("node:module").syncBuiltinESMExports();

function replaceRandomInt(crypto: NodeCrypto): () => void {
  const original = crypto.randomInt;
  crypto.randomInt = ((...args: unknown[]) => {
    const [least, end] = (args.length === 1 ? [0, ...args] : args) as number[];
    const isPlain = args.length <= 2 && Number.isInteger(least) && Number.isInteger(end) && least < end;
    return script && isPlain ? least + Math.floor(script() * (end - least)) : Reflect.apply(original, crypto, args);
  }) as NodeCrypto["randomInt"];
  updateImports();
  return () => {
    crypto.randomInt = original;
    updateImports();
  };
}

function fillFromScript(values: unknown): boolean {
  const isUnsigned = values instanceof Uint8Array || values instanceof Uint16Array || values instanceof Uint32Array;
  if (!script || !isUnsigned || values.length > MOST_RAW_VALUES) return false;
  for (let i = 0; i < values.length; i++) values[i] = Math.floor(script() * 256 ** values.BYTES_PER_ELEMENT);
  return true;
}

/** Raw bytes may become a key that outlives the audit, so they are stood in for only in a process of our own. */
export function installCryptoForGood(): void {
  const web = globalThis.crypto;
  const getRandomValues = web.getRandomValues.bind(web);
  web.getRandomValues = ((values) =>
    fillFromScript(values) ? values : getRandomValues(values)) as typeof getRandomValues;
  const crypto = nodeCrypto();
  if (!crypto) return;
  const { randomBytes } = crypto;
  crypto.randomBytes = ((...args: unknown[]) => {
    const bytes = script && args.length === 1 ? Buffer.alloc(args[0] as number) : null;
    return fillFromScript(bytes) ? bytes : Reflect.apply(randomBytes, crypto, args);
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
  script = next;
  try {
    return call();
  } finally {
    script = null;
  }
}
