import type { Command } from "commander";
import { HELP } from "../lines/help.js";

/** Only for `fairshuffle help lines`. The command itself starts from main.cts, and reads its flags as shuf does. */
export function define(command: Command): void {
  command.configureHelp({ formatHelp: () => HELP });
}
