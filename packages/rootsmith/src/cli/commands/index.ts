import type { CommandEntry } from "../command.ts";

/** The commands, in the order of the help. The first is the default. */
export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "roots",
    summary: "every root of a polynomial, with a proved bound",
    load: () => import("./roots.ts"),
  },
  { name: "polyeig", summary: "eigenvalues of a matrix polynomial", load: () => import("./polyeig.ts") },
  { name: "methods", summary: "list the methods and their stages", load: () => import("./methods.ts") },
];
