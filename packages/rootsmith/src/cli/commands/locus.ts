import type { PolynomialInput } from "@rootsmith/polynomial";
import { locusCsv, locusReport } from "../../report/locus.ts";
import { rootLocus, type RootLocusOptions, type RootLocusResult } from "@rootsmith/roots";
import { listOf, parseNumber } from "../flags.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";

type Flags = Pick<RootLocusOptions, "gain" | "count">;

export const command = solverCommand<Flags, PolynomialInput[], RootLocusResult>({
  configure: (command) => {
    command
      .argument("<numerator>", "of the open loop: a formula, a file, or - for standard input")
      .argument("<denominator>", "the same")
      .requiredOption("--gain <first,last>", "the range of k in denominator + k·numerator", listOf(2))
      .option("--count <n>", "how many gains (default 200)", parseNumber);
  },
  read: (inputs, _flags, readInput) => readPolynomials(inputs, readInput),
  solve: ([top, bottom], { gain, count }, settings) =>
    rootLocus(top, bottom, { ...settings, gain, count } as RootLocusOptions),
  table: locusReport,
  csv: locusCsv,
  plot: ({ plotRootLocus }, result) => plotRootLocus(result),
});
