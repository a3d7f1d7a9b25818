import type { PolynomialInput } from "@rootsmith/polynomial";
import { countRoots, type CountOptions, type CountRegion, type CountResult } from "@rootsmith/roots";
import { Option } from "commander";
import { countCsv, countReport } from "../../report/stability.ts";
import { usageError } from "../errors.ts";
import { listOf, parseTolerances } from "../flags.ts";
import { readPolynomials } from "../input.ts";
import { solverCommand } from "../solver.ts";

const NORMALS = { left: "-1", right: "1", upper: "i", lower: "-i" };

interface Flags extends Pick<CountOptions, "tolerance"> {
  readonly radius?: string;
  readonly center?: string;
  readonly outside?: boolean;
  readonly halfPlane?: keyof typeof NORMALS;
  readonly normal?: string;
  readonly point?: string;
  readonly rectangle?: string[];
}

function regionsOf({
  radius,
  center,
  outside,
  halfPlane,
  normal = halfPlane && NORMALS[halfPlane],
  point,
  rectangle,
}: Flags): CountRegion[] {
  if (radius === undefined && (center !== undefined || outside))
    throw usageError("--center and --outside need --radius.");
  if (normal === undefined && point !== undefined)
    throw usageError("--point needs --half-plane or --normal.");
  const regions: CountRegion[] = [];
  if (radius !== undefined) regions.push({ disc: { radius, center }, outside });
  if (normal !== undefined) regions.push({ halfPlane: { normal, point } });
  if (rectangle)
    regions.push({
      rectangle: [
        [rectangle[0], rectangle[1]],
        [rectangle[2], rectangle[3]],
      ],
    });
  if (regions.length > 0) return regions;
  throw usageError("Give a region: --radius, --half-plane, --normal or --rectangle.");
}

export const command = solverCommand<Flags, PolynomialInput[], CountResult>({
  configure: (command) => {
    command
      .argument("<input>", "a formula, a file, or - for standard input")
      .option("--radius <r>", "the disc of this radius")
      .option("--center <z>", "its centre, such as 1-2i (default 0)")
      .option("--outside", "the plane without that disc")
      .addOption(
        new Option("--half-plane <side>", "one side of an axis")
          .choices(Object.keys(NORMALS))
          .conflicts("normal"),
      )
      .option("--normal <z>", "the half-plane into which this direction points")
      .option("--point <z>", "a point on the half-plane's edge (default 0)")
      .option("--rectangle <xmin,xmax,ymin,ymax>", "a rectangle", listOf(4))
      .option("--tolerance <t,…>", "relative uncertainty of all coefficients, or of each", parseTolerances);
  },
  read: (inputs, _flags, readInput) => readPolynomials(inputs, readInput),
  compared: { call: "countRoots" },
  solve: ([polynomial], flags, settings) => {
    const regions = regionsOf(flags);
    return countRoots(polynomial, regions.length > 1 ? regions : regions[0], {
      ...settings,
      tolerance: flags.tolerance,
    } as CountOptions);
  },
  table: (result, { tolerance }) => countReport(result, tolerance !== undefined),
  csv: countCsv,
});
