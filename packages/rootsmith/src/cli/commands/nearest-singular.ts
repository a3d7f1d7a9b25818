import type { PolynomialInput } from "@rootsmith/polynomial";
import { nearestSingular, type NearestSingularOptions } from "@rootsmith/agcd";
import { parseNumber } from "../flags.ts";
import { notConverged, singularCsv, singularReport, type SingularResult } from "../../report/gcd.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";
import { configureChanges } from "./gcd.ts";

interface SingularFlags extends Pick<NearestSingularOptions, "field" | "monic"> {
  readonly multiplicity: number;
}

export const command = solverCommand<SingularFlags, PolynomialInput[], SingularResult>({
  configure: (command) => {
    configureChanges(command).option("--multiplicity <k>", "how often the root must occur", parseNumber, 2);
  },
  read: (inputs, _flags, readInput) => readPolynomials(inputs, readInput),
  solve: (polynomials, { multiplicity, field, monic }, settings) => {
    const options = { ...settings, multiplicity, field, monic } as NearestSingularOptions;
    return polynomials.length === 1
      ? nearestSingular(polynomials[0], options)
      : nearestSingular(polynomials, options);
  },
  compared: { call: "nearestSingular", inputs: (polynomials) => [polynomials] },
  table: (result, { multiplicity }) => singularReport(result, multiplicity),
  csv: singularCsv,
  shortfall: notConverged,
});
