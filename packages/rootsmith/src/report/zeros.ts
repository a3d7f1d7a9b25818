// The result of zeros for people and for spreadsheets.
import type { ZerosResult } from "@rootsmith/cmv-qr";
import type { CsvCell } from "@rootsmith/formats";
import { RootsmithError } from "@rootsmith/strategy";
import type { ZerosOptions } from "../zeros/zeros.ts";
import { printedRadius } from "./printed-bound.ts";
import { counted, tableOf, type Report } from "./report.ts";

/** The region, as it was typed. */
export interface ZerosRequest {
  readonly radius?: string;
  readonly center?: string;
  readonly within?: [string, string];
}

/** The option of the call that names the region. */
export function regionOf({ radius, center, within }: ZerosRequest): ZerosOptions {
  if (within && (radius ?? center) !== undefined)
    throw new RootsmithError("invalid-input", "Give --within or a disc, not both.");
  if (within) return { within };
  if (radius === undefined)
    throw new RootsmithError(
      "invalid-input",
      "Say where to look: --radius R, and --center Z if it is not 0; or --within a,b.",
    );
  return { disc: { center: center ?? 0, radius } };
}

const VERDICTS = {
  given: "The count is proved.",
  nearby: "The coefficients look rounded, so the proof is about a polynomial within their rounding.",
  none: "This rests on samples, and is not proved.",
} as const;

export function zerosReport(
  { zeros: found, certificate }: ZerosResult,
  { radius = "", center = "0", within }: ZerosRequest,
): Report {
  const total = found.reduce((sum, zero) => sum + zero.multiplicity, 0),
    region = within ? `from ${within[0]} to ${within[1]}` : `within ${radius} of ${center}`;
  const verdict = VERDICTS[certificate];
  if (total === 0) return [`No zeros ${region}. ${verdict}`];
  const table = tableOf(
    ["real part", "imaginary part", "multiplicity", "proved radius"],
    found.map(({ re, im, multiplicity, radius: bound, decimal }) => [
      decimal?.re ?? String(re),
      decimal?.im ?? String(im),
      String(multiplicity),
      decimal?.radius ?? (bound === undefined ? "none" : printedRadius(re, im, bound)),
    ]),
  );
  return [...table, `${counted(total, "zero")} ${region}, counted with multiplicity. ${verdict}`];
}

export const zerosCsv = ({ zeros: found }: ZerosResult): CsvCell[][] => [
  ["re", "im", "multiplicity", "radius"],
  ...found.map(({ re, im, multiplicity, radius, decimal }) => [
    decimal?.re ?? re,
    decimal?.im ?? im,
    multiplicity,
    decimal?.radius ?? radius ?? "",
  ]),
];
