import { cardFromPair } from "./cards.js";

/** An item handed to the library, as the cell of a log would hold it. Undefined if it is no item. */
export function itemText(item: unknown): string | undefined {
  if (typeof item === "string") return item;
  if (typeof item === "bigint" || Number.isFinite(item)) return String(item);
  if (typeof item !== "object" || item === null || !("rank" in item && "suit" in item)) return undefined;
  const [rank, suit] = [String(item.rank), String(item.suit)];
  return cardFromPair(rank, suit) ?? `${rank} of ${suit}`;
}
