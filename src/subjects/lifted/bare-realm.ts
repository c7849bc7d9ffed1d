import { constants, createContext, runInContext } from "node:vm";
import type { Evaluate } from "../../source/types.js";

/** A new realm that has the language's built-ins alone: no `process`, `require`, `import()`, `fetch`, timers or `eval`. */
export function bareRealm(): Evaluate {
  // An ordinary global object has no ties to ours, and is several times as fast to look a name up in.
  const context = createContext(constants.DONT_CONTEXTIFY, { codeGeneration: { strings: false, wasm: false } });
  return (script) => runInContext(script, context);
}
