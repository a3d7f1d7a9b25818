import { readPolynomialFile, type PolynomialFile } from "@rootsmith/formats";
import {
  partialFractions,
  type PartialFractionsOptions,
  type PartialFractionsResult,
} from "@rootsmith/roots";
import { Option } from "commander";
import { partialFractionsCsv, partialFractionsReport } from "../../report/partial-fractions.ts";
import { toleranceOf } from "../../report/roots.ts";
import { variableOf } from "../../report/variable.ts";
import { parseNonNegative } from "../flags.ts";
import { solverCommand } from "../solver.ts";

type Flags = Pick<PartialFractionsOptions, "exact" | "tolerance"> & { readonly delay?: boolean };

export const command = solverCommand<Flags, PolynomialFile[], PartialFractionsResult>({
  configure: (command) => {
    command
      .argument("<numerator>", "a formula, a file, or - for standard input")
      .argument("<denominator>", "the same")
      .addOption(new Option("--exact", "take the denominator as it stands").conflicts("tolerance"))
      .option("--delay", "terms residue/(1 - pole/z)^power, for a digital filter")
      .option("--tolerance <t>", 'relative uncertainty of the denominator, or "auto"', (text) =>
        text === "auto" ? text : parseNonNegative(text),
      );
  },
  read: async ([top, bottom], _flags, readInput) => [
    await readInput(top, readPolynomialFile),
    await readInput(bottom, readPolynomialFile),
  ],
  compared: { call: "partialFractions" },
  solve: ([top, bottom], flags, settings) => {
    const options = {
      ...settings,
      exact: flags.exact,
      tolerance: toleranceOf(flags, bottom),
      form: flags.delay ? "delay" : undefined,
    };
    return partialFractions(top.polynomial, bottom.polynomial, options as PartialFractionsOptions);
  },
  table: (result, { delay }, files) =>
    partialFractionsReport(
      result,
      variableOf(
        files.map(({ polynomial }) => polynomial),
        delay ? "z" : "x",
      ),
    ),
  csv: partialFractionsCsv,
});
