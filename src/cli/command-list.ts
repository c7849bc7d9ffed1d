import type { Command } from "commander";

export interface CommandEntry {
  name: string;
  summary: string;
  /** Loaded only when the command is run, or its help is asked for. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: CommandEntry[] = [];
