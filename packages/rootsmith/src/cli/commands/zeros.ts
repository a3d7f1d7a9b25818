import type { ZerosResult } from "@rootsmith/cmv-qr";
import { readPolynomialFile, type PolynomialFile } from "@rootsmith/formats";
import { regionOf, zerosCsv, zerosReport, type ZerosRequest } from "../../report/zeros.ts";
import { zeros, type ZerosOptions } from "../../zeros/zeros.ts";
import { listOf } from "../flags.ts";
import { solverCommand } from "../solver.ts";

export const command = solverCommand<ZerosRequest, PolynomialFile, ZerosResult>({
  configure: (command) => {
    command
      .argument("<input>", "a formula, a file, or - for standard input")
      .option("--radius <r>", "search the disc of this radius")
      .option("--center <z>", "its centre, such as 1-2i (default 0)")
      .option("--within <a,b>", "search this real interval instead", listOf(2));
  },
  read: ([input], _flags, readInput) => readInput(input, readPolynomialFile),
  solve: ({ polynomial }, flags, settings) =>
    zeros(polynomial, { ...settings, ...regionOf(flags) } as ZerosOptions),
  compared: { call: "zeros", inputs: (file) => [file.polynomial] },
  table: zerosReport,
  plot: ({ plotZeros }, result, flags, { polynomial }) => plotZeros(polynomial, result, regionOf(flags)),
  csv: zerosCsv,
});
