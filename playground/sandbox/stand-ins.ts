import { standInForClocks } from "../../src/audit/live/stand-ins/clocks.js";
import { installCryptoForGood } from "../../src/audit/live/stand-ins/crypto-draws.js";
import { installForGood, standInForMathRandom } from "../../src/audit/live/stand-ins/math-random.js";
import { createRandom } from "../../src/random/create-random.js";
import type { Start } from "./messages.js";

/** Loads code under the stand-ins that the command gives a module. Code may keep its own reference to any of them. */
export function withStandIns<T>({ settings, clock }: Start, load: () => T): T {
  installForGood();
  installCryptoForGood();
  if (settings.seed !== null) standInForMathRandom(createRandom(`${settings.seed}/load`));
  const startClocks = clock === null ? null : standInForClocks(clock);
  const loaded = load();
  startClocks?.();
  return loaded;
}
