import { gcd, type GcdOptions, type GcdResult } from "@rootsmith/agcd";
import type { PolynomialInput } from "@rootsmith/polynomial";
import { Option, type Command } from "commander";
import { gcdCsv, gcdReport, notConverged } from "../../report/gcd.ts";
import { gcdRootSets } from "../../report/root-sets.ts";
import { usageError } from "../errors.ts";
import { parseNumber } from "../flags.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";

interface GcdFlags extends Pick<
  GcdOptions,
  "degree" | "tolerance" | "exact" | "field" | "monic" | "certify" | "normalize"
> {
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

export const command = solverCommand<GcdFlags, PolynomialInput[], GcdResult>({
  configure: (command) => {
    configureChanges(command)
      .addOption(
        new Option("--degree <k>", "the degree of the divisor").argParser(parseNumber).conflicts("tolerance"),
      )
      .option("--tolerance <t>", "the relative distance allowed, for measured data", parseNumber)
      .option("--exact", "take every coefficient as it stands")
      .addOption(
        new Option("--norm <norm>", "the norm of the changes (default 2)").choices(["1", "2", "inf"]),
      )
      .addOption(
        new Option("--normalize <how>", "the divisor's scale (default unit)").choices(["unit", "monic"]),
      )
      .option("--certify", "prove a lower bound on the distance");
  },
  read: (inputs, _flags, readInput) => {
    if (inputs.length < 2) throw usageError("gcd needs two or more inputs. Put each formula in quotes.");
    return readPolynomials(inputs, readInput);
  },
  solve: (
    polynomials,
    { degree, tolerance, exact, field, monic, certify, normalize, norm = "2" },
    settings,
  ) =>
    gcd(polynomials, {
      ...settings,
      degree,
      tolerance,
      exact,
      field,
      monic,
      certify,
      normalize,
      norm: norm === "inf" ? Infinity : Number(norm),
    } as GcdOptions),
  compared: { call: "gcd", inputs: (polynomials) => [polynomials] },
  table: gcdReport,
  csv: gcdCsv,
  plot: ({ plotRootSets }, result, _flags, polynomials) => plotRootSets(gcdRootSets(polynomials, result)),
  shortfall: notConverged,
});
