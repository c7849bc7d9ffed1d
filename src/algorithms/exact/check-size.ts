export function checkSize(size: number, most: number): void {
  if (Number.isInteger(size) && size >= 1 && size <= most) return;
  throw new RangeError(
    `The size must be a whole number from 1 to ${most.toLocaleString("en-US")}, not ${String(size)}.`,
  );
}
