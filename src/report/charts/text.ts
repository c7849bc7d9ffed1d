import { type Markup, markup } from "../markup.js";
import { printable } from "../printable.js";

export const FONT_SIZE: number = 13;

export type Anchor = "start" | "middle" | "end";

/** A generous guess, since no font is at hand to measure. */
export function textWidth(text: string): number {
  let ems: number = 0;
  for (const character of text) {
    if (/[ .,:;'!|/()fijlrt-]/.test(character)) ems += 0.36;
    else if (/[mwMW%@]/.test(character)) ems += 0.95;
    else if (/[a-z\d+\u2013\u2212]/.test(character)) ems += 0.58;
    else ems += character < "\u0530" ? 0.76 : 1.25;
  }
  return ems * FONT_SIZE;
}

export const widest = (texts: string[]): number => Math.max(0, ...texts.map(textWidth));

/** One line of users' text, cut short where it would be wider than `width`. */
export function fitted(text: string, width: number): string {
  const characters: string[] = [...printable(text.slice(0, width))];
  if (textWidth(characters.join("")) <= width) return characters.join("");
  while (characters.length > 1 && textWidth(characters.join("")) + FONT_SIZE > width) characters.pop();
  return `${characters.join("")}\u2026`;
}

/** Text whose middle is at height `y`. */
export function label(x: number, y: number, text: string, anchor: Anchor = "start", style: string = "fs-tick"): Markup {
  return markup`<text class="${style}" x="${x}" y="${y}" dy=".35em" text-anchor="${anchor}">${text}</text>`;
}

/** Text that reads upward and ends at `y`. */
export function uprightLabel(x: number, y: number, text: string): Markup {
  return markup`<g transform="translate(${x} ${y}) rotate(-90)">${label(0, 0, text, "end")}</g>`;
}
