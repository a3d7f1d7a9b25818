import { readMatrixFile, type MatrixData, type MatrixPolynomialData } from "@rootsmith/formats";
import { Option } from "commander";
import { solventsCsv, solventsReport, solventsShortfall } from "../../report/solvents.ts";
import { solvents, type SolventsOptions, type SolventsResult } from "@rootsmith/matrix-polynomial";
import { parseList } from "../flags.ts";
import { addMatrixInputs, readMatrixInputs, type MechanicalFlags } from "../matrix-input.ts";
import { solverCommand } from "../solver.ts";

interface SolventsFlags extends MechanicalFlags {
  readonly which?: string;
  readonly eigenvalues?: readonly string[];
  readonly side?: string;
  readonly start?: string;
}

interface Problem {
  readonly polynomial: MatrixPolynomialData;
  readonly start: MatrixData | undefined;
}

export const command = solverCommand<SolventsFlags, Problem, SolventsResult>({
  configure: (command) => {
    addMatrixInputs(command)
      .addOption(
        new Option("--which <kind>", "which solvents; minimal if left out").choices([
          "minimal",
          "dominant",
          "all",
          "complete",
        ]),
      )
      .addOption(
        new Option("--eigenvalues <list>", "the solvent with these, as in 1,2+10i")
          .argParser(parseList)
          .conflicts("which"),
      )
      .addOption(
        new Option("--side <side>", "where the powers of X stand; right if left out").choices([
          "left",
          "right",
        ]),
      )
      .option("--start <file>", "iterate from this matrix");
  },
  read: async (inputs, flags, readInput) => ({
    polynomial: await readMatrixInputs(inputs, flags, readInput),
    start: flags.start === undefined ? undefined : await readInput(flags.start, readMatrixFile),
  }),
  solve: ({ polynomial, start }, { which, eigenvalues, side }, settings) =>
    solvents(polynomial, { ...settings, which: eigenvalues ?? which, side, start } as SolventsOptions),
  compared: { call: "solvents", inputs: ({ polynomial }) => [polynomial] },
  table: solventsReport,
  csv: solventsCsv,
  shortfall: solventsShortfall,
});
