// The result of rootLocus for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { RootLocusResult } from "@rootsmith/roots";
import { shortNumber, tableOf, type Report } from "./report.ts";

/** A row for each root at the gains with these indices. */
function rowsOf({ gains, branches }: RootLocusResult, indices: readonly number[]): number[][] {
  return indices.flatMap((k) =>
    branches.flatMap(({ [k]: root }, b) => (root ? [[gains[k], b + 1, root.re, root.im]] : [])),
  );
}

export function locusReport(result: RootLocusResult): Report {
  const { gains, crossings, breakaways, stableGains, sampleTime } = result;
  const [place, edge] =
    sampleTime === undefined
      ? ["left of the imaginary axis", "imaginary axis"]
      : ["inside the unit circle", "unit circle"];
  const stretches = stableGains.map(([from, to]) => `from ${shortNumber(from)} to ${shortNumber(to)}`);
  return [
    stretches.length === 0
      ? `For no stretch of these gains do all poles lie ${place}.`
      : `All poles lie ${place} for the gains ${stretches.join(", and ")}.`,
    ...tableOf(
      [`gain at a crossing of the ${edge}`, "rad/s"],
      crossings.map(({ gain, frequency }) => [gain, frequency].map(shortNumber)),
    ),
    ...tableOf(
      ["gain at a breakaway", "real part", "imaginary part"],
      breakaways.map(({ gain, re, im }) => [gain, re, im].map(shortNumber)),
    ),
    ...tableOf(
      ["gain", "branch", "real part", "imaginary part"],
      rowsOf(result, [0, gains.length - 1]).map((row) => row.map(String)),
    ),
    `The poles at the first and the last of ${gains.length} gains. CSV and JSON hold them all.`,
  ];
}

export const locusCsv = (result: RootLocusResult): CsvCell[][] => [
  ["gain", "branch", "re", "im"],
  ...rowsOf(result, [...result.gains.keys()]),
];
