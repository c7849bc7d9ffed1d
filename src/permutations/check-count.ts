/** Throws unless `value` is a whole number from 0 to `most`. `what` starts the sentence. */
export function checkCount(what: string, value: number, most: number): void {
  if (Number.isInteger(value) && value >= 0 && value <= most) return;
  const rule = `${what} must be a whole number from 0 to ${most.toLocaleString("en-US")}`;
  if (typeof value === "number") throw new RangeError(`${rule}, not ${value}.`);
  throw new TypeError(`${rule}, not a value of type ${typeof value}.`);
}
