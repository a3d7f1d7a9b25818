// The result of zeros for people and for spreadsheets.
import type { ZerosResult } from "@rootsmith/cmv-qr";
import type { CsvCell } from "@rootsmith/formats";
import { counted, tableOf, type Report } from "./report.ts";

/** The region, as it was typed. */
export interface ZerosRequest {
  readonly radius?: string;
  readonly center?: string;
  readonly within?: [string, string];
}

export function zerosReport(
  { zeros: found }: ZerosResult,
  { radius = "", center = "0", within }: ZerosRequest,
): Report {
  const total = found.reduce((sum, zero) => sum + zero.multiplicity, 0),
    region = within ? `from ${within[0]} to ${within[1]}` : `within ${radius} of ${center}`;
  if (total === 0) return [`No zeros ${region}.`];
  const table = tableOf(
    [{ title: "real part" }, { title: "imaginary part" }, { title: "multiplicity" }],
    found.map(({ re, im, multiplicity }) => [re, im, multiplicity].map(String)),
  );
  return [
    ...table,
    `${counted(total, "zero")} ${region}, counted with multiplicity.${within ? "" : " The count is checked, not proved."}`,
  ];
}

export const zerosCsv = ({ zeros: found }: ZerosResult): CsvCell[][] => [
  ["re", "im", "multiplicity"],
  ...found.map(({ re, im, multiplicity }) => [re, im, multiplicity]),
];
