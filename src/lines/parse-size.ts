const UNITS = "kmgt";

/** Bytes from "512M", "1.5G" or "4096"; undefined if it is no positive size. Units are powers of 1024. */
export function parseSize(text: string): number | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** (unit ? UNITS.indexOf(unit.toLowerCase()) + 1 : 0));
  return bytes >= 1 && Number.isFinite(bytes) ? bytes : undefined;
}
