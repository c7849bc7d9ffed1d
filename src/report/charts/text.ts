import { type Markup, markup } from "../markup.js";
import { printable } from "../printable.js";

export const FONT_SIZE: number = 13;

export type Anchor = "start" | "middle" | "end";

/** A generous guess, since no font is at hand to measure. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) {
    if (/[ .,:;'!|/()fijlrt-]/.test(character)) ems += 0.36;
    else if (/[mwMW%@]/.test(character)) ems += 0.95;
    else if (/[a-z\d+\u2013\u2212]/.test(character)) ems += 0.58;
    else ems += character < "\u0530" ? 0.76 : 1.25;
  }
  return ems * FONT_SIZE;
}

export const widest = (texts: string[]): number => Math.max(0, ...texts.map(textWidth));

/** As many characters as fit in `width`. */
function leading(characters: string[], width: number): string[] {
  let left = width;
  const end = characters.findIndex((character) => {
    left -= textWidth(character);
    return left < 0;
  });
  return end < 0 ? characters : characters.slice(0, end);
}

/** One line of users' text, no wider than `width`. It loses its middle, since names and paths differ at their ends. */
export function fitted(text: string, width: number): string {
  const characters = [...printable(text)];
  if (leading(characters, width).length === characters.length) return characters.join("");
  const half = (width - FONT_SIZE) / 2;
  return `${leading(characters, half).join("")}\u2026${leading(characters.toReversed(), half).reverse().join("")}`;
}

/** Text whose middle is at height `y`. */
export function label(x: number, y: number, text: string, anchor: Anchor = "start", style: string = "fs-tick"): Markup {
  return markup`<text class="${style}" x="${x}" y="${y}" dy=".35em" text-anchor="${anchor}">${text}</text>`;
}

/** Text that reads upward and ends at `y`. */
export function uprightLabel(x: number, y: number, text: string): Markup {
  return markup`<g transform="translate(${x} ${y}) rotate(-90)">${label(0, 0, text, "end")}</g>`;
}
