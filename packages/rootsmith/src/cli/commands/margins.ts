import type { PolynomialInput } from "@rootsmith/polynomial";
import { margins, type MarginsOptions, type MarginsResult } from "@rootsmith/roots";
import type { Command } from "commander";
import { marginsCsv, marginsReport } from "../../report/stability.ts";
import { parseNumber } from "../flags.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";

/** Declares the inputs and flags of a command on an open loop. */
export function configureLoop(command: Command): Command {
  return command
    .argument("<numerator>", "of the open loop: a formula, a file, or - for standard input")
    .argument("<denominator>", "the same")
    .option("--sample-time <seconds>", "for a sampled loop in z", parseNumber);
}

export const command = solverCommand<Pick<MarginsOptions, "sampleTime">, PolynomialInput[], MarginsResult>({
  configure: configureLoop,
  read: (inputs, _flags, readInput) => readPolynomials(inputs, readInput),
  compared: { call: "margins" },
  solve: ([top, bottom], { sampleTime }, settings) =>
    margins(top, bottom, { ...settings, sampleTime } as MarginsOptions),
  table: marginsReport,
  csv: marginsCsv,
});
