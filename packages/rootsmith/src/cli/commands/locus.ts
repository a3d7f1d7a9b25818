import type { PolynomialInput } from "@rootsmith/polynomial";
import { rootLocus, type RootLocusOptions, type RootLocusResult } from "@rootsmith/roots";
import { locusCsv, locusReport } from "../../report/locus.ts";
import { listOf, parseNumber } from "../flags.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";
import { configureLoop } from "./margins.ts";

type Flags = Pick<RootLocusOptions, "gain" | "count" | "sampleTime">;

export const command = solverCommand<Flags, PolynomialInput[], RootLocusResult>({
  configure: (command) => {
    configureLoop(command)
      .requiredOption("--gain <first,last>", "the range of k in denominator + k·numerator", listOf(2))
      .option("--count <n>", "the fewest gains (default 200)", parseNumber);
  },
  read: (inputs, _flags, readInput) => readPolynomials(inputs, readInput),
  compared: { call: "rootLocus" },
  solve: ([top, bottom], { gain, count, sampleTime }, settings) =>
    rootLocus(top, bottom, { ...settings, gain, count, sampleTime } as RootLocusOptions),
  table: locusReport,
  csv: locusCsv,
  plot: ({ plotRootLocus }, result) => plotRootLocus(result),
});
