import { readPolynomialFile, type PolynomialFile } from "@rootsmith/formats";
import { Option } from "commander";
import { partialFractionsCsv, partialFractionsReport } from "../../report/partial-fractions.ts";
import { toleranceOf } from "../../report/roots.ts";
import {
  partialFractions,
  type PartialFractionsOptions,
  type PartialFractionsResult,
} from "@rootsmith/roots";
import { parseNonNegative } from "../flags.ts";
import { solverCommand } from "../solver.ts";

type Flags = Pick<PartialFractionsOptions, "exact" | "tolerance">;

export const command = solverCommand<Flags, PolynomialFile[], PartialFractionsResult>({
  configure: (command) => {
    command
      .argument("<numerator>", "a formula, a file, or - for standard input")
      .argument("<denominator>", "the same")
      .addOption(new Option("--exact", "take the denominator as it stands").conflicts("tolerance"))
      .option("--tolerance <t>", 'relative uncertainty of the denominator, or "auto"', (text) =>
        text === "auto" ? text : parseNonNegative(text),
      );
  },
  read: async ([top, bottom], _flags, readInput) => [
    await readInput(top, readPolynomialFile),
    await readInput(bottom, readPolynomialFile),
  ],
  solve: ([top, bottom], flags, settings) => {
    const options = { ...settings, exact: flags.exact, tolerance: toleranceOf(flags, bottom) };
    return partialFractions(top.polynomial, bottom.polynomial, options as PartialFractionsOptions);
  },
  table: partialFractionsReport,
  csv: partialFractionsCsv,
});
