import { readPolynomialFile, type PolynomialFile } from "@rootsmith/formats";
import { Option } from "commander";
import {
  partialFractions,
  type PartialFractionsOptions,
  type PartialFractionsResult,
} from "../../roots/partial-fractions.ts";
import { parseNonNegative } from "../flags.ts";
import { solverCommand } from "../solver.ts";
import { counted, formatTable } from "../table.ts";
import { toleranceOf } from "./roots.ts";

type Flags = Pick<PartialFractionsOptions, "exact" | "tolerance">;

const TITLES = ["pole re", "pole im", "power", "residue re", "residue im"];

function rowsOf({ terms }: PartialFractionsResult): string[][] {
  return terms.map(({ pole, power, residue }) =>
    [pole.re, pole.im, power, residue.re, residue.im].map(String),
  );
}

function quotientOf({ quotient }: PartialFractionsResult): { re: number; im: number }[] {
  return quotient.ascending.map((c) => (typeof c === "number" ? { re: c, im: 0 } : c));
}

function report(result: PartialFractionsResult): string {
  const quotient = quotientOf(result).map(({ re, im }) =>
    im === 0 ? String(re) : `${re}${im < 0 ? "" : "+"}${im}i`,
  );
  const taken = {
    exact: "as exact",
    rounded: "as rounded to double precision",
    tolerance: "with a tolerance",
  }[result.takenAs];
  return [
    `${counted(result.terms.length, "term")} residue/(x - pole)^power.\n`,
    result.terms.length > 0
      ? formatTable(
          TITLES.map((title) => ({ title })),
          rowsOf(result),
        )
      : "",
    `Quotient, constant term first: ${quotient.join(", ")}\n`,
    `The denominator was taken ${taken}.\n`,
    result.warning === undefined ? "" : `Warning: ${result.warning}\n`,
  ].join("");
}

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
  table: report,
  // A row without a pole is a coefficient of the quotient, times x^power.
  csv: (result) => [
    ["pole_re", "pole_im", "power", "re", "im"],
    ...rowsOf(result),
    ...quotientOf(result).map(({ re, im }, power) => ["", "", String(power), String(re), String(im)]),
  ],
});
