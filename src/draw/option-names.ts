import { InputError } from "../input-error.js";
import { show } from "../text/show.js";

/** A misspelt `fingerprint` would otherwise pass for one that was checked. */
export function checkOptionNames(options: object, names: string[]): void {
  const isObject = typeof options === "object" && options !== null;
  const other = isObject ? Object.keys(options).find((name) => !names.includes(name)) : undefined;
  if (isObject && other === undefined) return;
  throw new InputError(
    `Give the options as { ${names.join(", ")} }, not ${isObject ? `{ ${other} }` : show(options)}.`,
  );
}
