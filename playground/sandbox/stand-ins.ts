import { installCryptoForGood } from "../../src/audit/live/crypto-draws.js";
import { installForGood, standInForMathRandom } from "../../src/audit/live/math-random.js";
import { createRandom } from "../../src/random/create-random.js";
import { standInForClocks } from "../../src/subjects/function/stand-in-clock.js";
import type { Start } from "./messages.js";

/** The command's stand-ins also cover Node's sources of time and chance. Here those go on a stub that is thrown away. */
function withoutNode<T>(install: () => T): T {
  const builtIn: object = { webcrypto: crypto, syncBuiltinESMExports(): void {} };
  Object.assign(globalThis, { process: { getBuiltinModule: (): object => builtIn } });
  try {
    return install();
  } finally {
    Reflect.deleteProperty(globalThis, "process");
  }
}

/** Loads code under the stand-ins that the command gives a module. Code may keep its own reference to any of them. */
export function withStandIns<T>({ settings, clock }: Start, load: () => T): T {
  installForGood();
  withoutNode(installCryptoForGood);
  if (settings.seed !== null) standInForMathRandom(createRandom(`${settings.seed}/load`));
  const startClocks: (() => void) | null =
    clock === null ? null : withoutNode((): (() => void) => standInForClocks(clock));
  const loaded: T = load();
  startClocks?.();
  return loaded;
}
