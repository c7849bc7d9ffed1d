/** Names a bad argument in an error message, without running any of its code or quoting a secret seed. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number") return `${value}`;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function checkWholeNumber(name: string, value: unknown, least: number, most: number): void {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return;
  const Kind = typeof value === "number" ? RangeError : TypeError;
  throw new Kind(`Give ${name} as a whole number from ${least} to ${most}, not ${describeValue(value)}.`);
}
