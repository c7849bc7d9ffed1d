import { InputError } from "../../input-error.js";
import { splitCards } from "../items/cards.js";
import { itemText } from "../items/item-text.js";
import { splitCharacters } from "../items/split-characters.js";
import { splitWords } from "../items/split-words.js";
import { isNumberOrCard, readToken } from "../items/token.js";
import { MAX_ITEMS } from "../limits.js";
import type { LogItem } from "../options.js";
import { grouped } from "../phrases.js";

function split(text: string): string[] {
  const list = text.trim().replace(/^\[(.*)\]$/s, "$1");
  const separator = ["\n", "\t", ";", ","].find((mark) => list.includes(mark));
  if (separator) return list.split(separator).filter((cell) => cell.trim() !== "");
  const cards = splitCards(list);
  if (cards.length > 1 && cards.map(readToken).every(isNumberOrCard)) return cards;
  const words = splitWords(list);
  return words.length === 1 ? splitCharacters(words[0]) : words;
}

/** The items of the `original` option. */
export function originalCells(original: string | readonly LogItem[]): string[] {
  const cells = typeof original === "string" ? split(original) : Array.from(original, itemText);
  const isItem = (cell: string | undefined): cell is string => cell !== undefined && readToken(cell).kind !== "blank";
  if (cells.length >= 2 && cells.length <= MAX_ITEMS && cells.every(isItem)) return cells;
  throw new InputError(`--original must list from 2 to ${grouped(MAX_ITEMS)} numbers, cards or names, as in "A B C".`);
}
