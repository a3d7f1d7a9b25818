import type { PolynomialInput } from "@rootsmith/polynomial";
import { stability, type StabilityOptions, type StabilityResult } from "@rootsmith/roots";
import { Option } from "commander";
import { stabilityCsv, stabilityReport, stabilityShortfall } from "../../report/stability.ts";
import { variableOf } from "../../report/variable.ts";
import { parseTolerances } from "../flags.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";

type Flags = Pick<StabilityOptions, "time" | "tolerance">;

export const command = solverCommand<Flags, PolynomialInput[], StabilityResult>({
  configure: (command) => {
    command
      .argument("<input>", "a formula, a file, or - for standard input")
      .addOption(
        new Option("--time <time>", "continuous for s, discrete for z")
          .choices(["continuous", "discrete"])
          .makeOptionMandatory(),
      )
      .option("--tolerance <t,…>", "relative uncertainty of all coefficients, or of each", parseTolerances);
  },
  read: (inputs, _flags, readInput) => readPolynomials(inputs, readInput),
  compared: { call: "stability" },
  solve: ([polynomial], { time, tolerance }, settings) =>
    stability(polynomial, { ...settings, time, tolerance } as StabilityOptions),
  table: (result, flags, inputs) =>
    stabilityReport(result, flags, variableOf(inputs, flags.time === "discrete" ? "z" : "s")),
  csv: stabilityCsv,
  shortfall: stabilityShortfall,
});
