import { readPolynomialFile } from "@rootsmith/formats";
import type { PolynomialInput } from "@rootsmith/polynomial";
import { Option, type Command } from "commander";
import { gcd, type GcdOptions, type GcdResult } from "@rootsmith/agcd";
import { usageError } from "../errors.ts";
import { parseNumber } from "../flags.ts";
import { gcdCsv, gcdReport, notConverged } from "../../report/gcd.ts";
import type { ReadInput } from "../input.ts";
import { solverCommand } from "../solver.ts";

interface GcdFlags extends Pick<GcdOptions, "degree" | "tolerance" | "field" | "monic" | "certify"> {
  readonly norm?: "1" | "2" | "inf";
}

/** Declares the inputs, and the flags that say what may change in them. */
export function configureChanges(command: Command): Command {
  return command
    .argument("<input...>", "formulas, files, or - for standard input")
    .addOption(
      new Option("--field <field>", "where the results' coefficients lie").choices(["real", "complex"]),
    )
    .option("--monic", "hold the leading coefficients fixed");
}

/** Reads the inputs in order, so that the first bad one is the one reported. */
export async function readPolynomials(
  inputs: readonly string[],
  readInput: ReadInput,
): Promise<PolynomialInput[]> {
  const polynomials: PolynomialInput[] = [];
  for (const input of inputs) polynomials.push((await readInput(input, readPolynomialFile)).polynomial);
  return polynomials;
}

export const command = solverCommand<GcdFlags, PolynomialInput[], GcdResult>({
  configure: (command) => {
    configureChanges(command)
      .addOption(
        new Option("--degree <k>", "the degree of the divisor").argParser(parseNumber).conflicts("tolerance"),
      )
      .option("--tolerance <t>", "the relative distance allowed (default 1e-10)", parseNumber)
      .addOption(
        new Option("--norm <norm>", "the norm of the changes (default 2)").choices(["1", "2", "inf"]),
      )
      .option("--certify", "prove a lower bound on the distance");
  },
  read: (inputs, _flags, readInput) => {
    if (inputs.length < 2) throw usageError("gcd needs two or more inputs. Put each formula in quotes.");
    return readPolynomials(inputs, readInput);
  },
  solve: (polynomials, { degree, tolerance, field, monic, certify, norm = "2" }, settings) =>
    gcd(polynomials, {
      ...settings,
      degree,
      tolerance,
      field,
      monic,
      certify,
      norm: norm === "inf" ? Infinity : Number(norm),
    } as GcdOptions),
  compared: { call: "gcd", inputs: (polynomials) => [polynomials] },
  table: gcdReport,
  csv: gcdCsv,
  shortfall: notConverged,
});
