import type { MatrixPolynomialData } from "@rootsmith/formats";
import { polyeig, type PolyeigOptions, type PolyeigResult } from "@rootsmith/matrix-polynomial";
import { Option } from "commander";
import { polyeigCsv, polyeigReport } from "../../report/polyeig.ts";
import { parseNumber } from "../flags.ts";
import { addMatrixInputs, readMatrixInputs, type MechanicalFlags } from "../matrix-input.ts";
import { needPlot } from "../plot.ts";
import { solverCommand } from "../solver.ts";

interface PolyeigFlags extends MechanicalFlags {
  readonly vectors?: boolean;
  readonly rightVectors?: boolean;
  readonly certify?: boolean;
  readonly exact?: boolean;
  readonly tolerance?: number;
  readonly conditions?: boolean;
  readonly pseudospectrum?: boolean;
  readonly near?: string;
  readonly count?: number;
  readonly zeroCount?: number;
  readonly infiniteCount?: number;
}

export const command = solverCommand<PolyeigFlags, MatrixPolynomialData, PolyeigResult>({
  configure: (command) => {
    addMatrixInputs(command)
      .option("--vectors", "add the right and left eigenvectors")
      .addOption(
        new Option("--right-vectors", "add only the right eigenvectors, which is faster").conflicts(
          "vectors",
        ),
      )
      .option("--conditions", "add the condition numbers")
      .option("--pseudospectrum", "with --plot, shade the pseudospectra")
      .option("--near <z>", "list by distance from this point; f Hz is 2πf·i, as in 314.16i")
      .option("--count <k>", "list only so many", parseNumber)
      .option("--no-certify", "skip the proof and its checks")
      .option("--exact", "take every digit of the entries as meant")
      .option("--tolerance <t>", "the relative uncertainty of the entries", parseNumber)
      .option("--zero-count <k>", "the multiplicity of 0, if you know it", parseNumber)
      .option("--infinite-count <k>", "the multiplicity of infinity, if you know it", parseNumber);
  },
  read: (inputs, flags, readInput) => {
    needPlot("--pseudospectrum", flags.pseudospectrum, flags);
    return readMatrixInputs(inputs, flags, readInput);
  },
  solve: (polynomial, flags, settings) => {
    const { conditions, near, count, certify, exact, tolerance, zeroCount, infiniteCount } = flags;
    const asked = { conditions, near, count, certify, exact, tolerance, zeroCount, infiniteCount };
    return polyeig(polynomial, {
      ...settings,
      ...asked,
      vectors: flags.rightVectors ? "right" : flags.vectors,
    } as PolyeigOptions);
  },
  compared: { call: "polyeig", inputs: (polynomial) => [polynomial] },
  table: (result, _flags, polynomial) => polyeigReport(result, "mass" in polynomial),
  plot: ({ plotSpectrum }, result, { pseudospectrum, timeLimit }, polynomial) =>
    plotSpectrum(result, {
      pseudospectrum: pseudospectrum ? polynomial : undefined,
      timeLimit: timeLimit && 1000 * timeLimit,
    }),
  csv: (result, { mass }) => polyeigCsv(result, mass !== undefined),
});
