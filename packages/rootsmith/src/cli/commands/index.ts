import type { CommandEntry } from "../command.ts";

/** The commands, in the order of the help. The first is the default. */
export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "roots",
    summary: "every root of a polynomial, with a proved bound",
    load: () => import("./roots.ts"),
  },
  {
    name: "gcd",
    summary: "the common divisor of exact or noisy polynomials",
    load: () => import("./gcd.ts"),
  },
  {
    name: "nearest-singular",
    summary: "the nearest polynomial with a multiple root",
    load: () => import("./nearest-singular.ts"),
  },
  { name: "batch", summary: "the roots of many polynomials, one to a row", load: () => import("./batch.ts") },
  {
    name: "partial-fractions",
    summary: "a quotient of polynomials as partial fractions",
    load: () => import("./partial-fractions.ts"),
  },
  { name: "count", summary: "how many roots lie in a region, exactly", load: () => import("./count.ts") },
  {
    name: "stability",
    summary: "whether a filter or a loop is stable",
    load: () => import("./stability.ts"),
  },
  { name: "margins", summary: "gain and phase margins of an open loop", load: () => import("./margins.ts") },
  { name: "locus", summary: "closed-loop poles over a range of gains", load: () => import("./locus.ts") },
  { name: "polyeig", summary: "eigenvalues of a matrix polynomial", load: () => import("./polyeig.ts") },
  { name: "modes", summary: "frequencies and shapes of a structure", load: () => import("./modes.ts") },
  {
    name: "campbell",
    summary: "the modes of a rotor over a range of speeds",
    load: () => import("./campbell.ts"),
  },
  { name: "solvents", summary: "matrix roots of a matrix polynomial", load: () => import("./solvents.ts") },
  { name: "zeros", summary: "the zeros of a function", load: () => import("./zeros.ts") },
  { name: "intersect", summary: "where two curves meet", load: () => import("./intersect.ts") },
  { name: "compare", summary: "one problem through many methods", load: () => import("./compare.ts") },
  {
    name: "suite",
    summary: "many methods on a family of problems, with profiles",
    load: () => import("./suite.ts"),
  },
  { name: "methods", summary: "list the methods and their stages", load: () => import("./methods.ts") },
];
