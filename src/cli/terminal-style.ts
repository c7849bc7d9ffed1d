import type { TerminalStyle } from "../report/terminal.js";

const WIDEST = 110;
const NARROWEST = 40;
const WHEN_PIPED = 100;

/** Plain when piped, or under NO_COLOR. */
export function terminalStyle(): TerminalStyle {
  const { isTTY, columns } = process.stdout;
  return {
    colour: Boolean(isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb",
    columns: isTTY && columns > 0 ? Math.max(NARROWEST, Math.min(WIDEST, columns)) : WHEN_PIPED,
  };
}
