import type { CommandEntry } from "../command.ts";

/** The commands, in the order of the help. The first is the default. */
export const COMMANDS: readonly CommandEntry[] = [
  { name: "methods", summary: "list the methods and their stages", load: () => import("./methods.ts") },
];
