import { shortened } from "./words.js";

const SHOWN_ITEMS = 12;

/** Any value as short text, whatever its getters and conversions do. */
export function show(value: unknown): string {
  try {
    if (value instanceof Error) return shortened(`${value.name}: ${value.message}`, 500);
    const isData = typeof value === "string" || (typeof value === "object" && value !== null);
    return shortened(isData ? JSON.stringify(value) : String(value), typeof value === "string" ? 200 : 60);
  } catch {
    return `an unprintable ${typeof value}`;
  }
}

export function showList(items: ArrayLike<unknown>): string {
  const shown = Array.from({ length: Math.min(items.length, SHOWN_ITEMS) }, (_, i) => show(items[i]));
  return `[${shown.join(", ")}${items.length > SHOWN_ITEMS ? `, … ${items.length} items` : ""}]`;
}
