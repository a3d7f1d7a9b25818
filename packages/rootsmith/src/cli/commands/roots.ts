import { readPolynomialFile, type PolynomialFile } from "@rootsmith/formats";
import { RootsmithError } from "@rootsmith/strategy";
import { Option } from "commander";
import type { PoolCallOptions } from "../../pool/pool.ts";
import { roots, type RootsOptions, type RootsResult } from "@rootsmith/roots";
import { listOf, parseList, parseNonNegative, parseNumber } from "../flags.ts";
import { requestOf, rootsCsv, rootsReport, rootsShortfall, toleranceOf } from "../../report/roots.ts";
import { needPlot } from "../plot.ts";
import { solverCommand } from "../solver.ts";
import { asIds, withPool, type ThreadFlags } from "../threads.ts";

interface RootsFlags extends ThreadFlags {
  readonly exact?: boolean;
  readonly tolerance?: number | "auto";
  readonly multiplicities?: number[];
  readonly digits?: number;
  readonly real?: boolean;
  readonly within?: [string, string];
  readonly certify: boolean;
  readonly polygon?: boolean;
}

export const command = solverCommand<RootsFlags, PolynomialFile, RootsResult>({
  configure: (command) => {
    command
      .argument("<input>", "a formula, a file, or - for standard input")
      .addOption(new Option("--exact", "take every coefficient as it stands").conflicts("tolerance"))
      .option("--tolerance <t>", 'relative uncertainty of the coefficients, or "auto"', (text) =>
        text === "auto" ? text : parseNonNegative(text),
      )
      .addOption(
        new Option("--multiplicities <m,m,…>", "the multiplicities of the distinct roots, if known")
          .argParser((text) => parseList(text).map(parseNumber))
          .conflicts("exact"),
      )
      .option("--digits <d>", "prove this many significant digits", parseNumber)
      .option("--real", "only the real roots")
      .option("--within <a,b>", "only the real roots from a to b", listOf(2))
      .option("--no-certify", "skip the proof")
      .option("--polygon", "with --plot, draw the Newton polygon and its annuli")
      .option("--threads <n>", "share a polynomial of high degree among this many threads", parseNumber);
  },
  read: ([input], flags, readInput) => {
    needPlot("--polygon", flags.polygon, flags);
    return readInput(input, readPolynomialFile);
  },
  solve: (file, flags, settings) => {
    const { exact, multiplicities, digits, real, within, certify } = flags;
    const options = {
      ...settings,
      exact,
      tolerance: toleranceOf(flags, file),
      multiplicities,
      digits,
      real,
      within,
      certify,
    };
    if ((flags.threads ?? 1) !== 1) {
      const byIds = { ...options, ...asIds(settings) } as PoolCallOptions<RootsOptions>;
      return withPool(flags, (pool) => pool.roots(file.polynomial, byIds));
    }
    try {
      return roots(file.polynomial, options as RootsOptions);
    } catch (error) {
      if (!(error instanceof RootsmithError) || options.tolerance === flags.tolerance) throw error;
      const advice = "The tolerance comes from the precision that the file states; --exact sets that aside.";
      throw new RootsmithError(error.code, `${error.message} ${advice}`);
    }
  },
  compared: { call: "roots", inputs: (file) => [file.polynomial] },
  table: (result, flags, file) => rootsReport(result, requestOf(flags, file)),
  csv: rootsCsv,
  plot: ({ plotNewtonPolygon, plotRoots }, result, { polygon }, file) =>
    polygon ? plotNewtonPolygon(file.polynomial, { roots: result.roots }) : plotRoots(result),
  shortfall: rootsShortfall,
});
