import type { Command } from "commander";
import type { Terminal } from "./terminal.ts";

/** What a file in commands/ exports as `command`. Most get it from `solverCommand`. */
export interface CommandDefinition {
  /** Declares the arguments and flags. */
  readonly configure: (command: Command) => void;
  /** Does the work once they are parsed, and gives the exit status. */
  readonly run: (command: Command, terminal: Terminal) => Promise<number>;
  /** If given, the next word names another definition, which takes over. */
  readonly subcommand?: (name: string, table: readonly CommandEntry[]) => Promise<CommandDefinition>;
}

/** A line of the command table. The command's code is loaded only when it is named. */
export interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  readonly load: () => Promise<{ command: CommandDefinition }>;
}
