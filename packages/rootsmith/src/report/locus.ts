// The result of rootLocus for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { RootLocusResult } from "@rootsmith/roots";
import { tableOf, type Report } from "./report.ts";

/** A row for each root at the gains with these indices. */
function rowsOf({ gains, branches }: RootLocusResult, indices: readonly number[]): number[][] {
  return indices.flatMap((k) =>
    branches.flatMap(({ [k]: root }, b) => (root ? [[gains[k], b + 1, root.re, root.im]] : [])),
  );
}

export function locusReport(result: RootLocusResult): Report {
  const { gains, branches } = result;
  const stable = gains.map((_, k) => branches.every(({ [k]: root }) => !root || root.re < 0));
  const shown = (k: number): number => Number(gains[k].toPrecision(4));
  const stretches = stable.flatMap((here, k) => {
    if (!here || stable[k - 1]) return [];
    const end = stable.indexOf(false, k);
    return `from ${shown(k)} to ${shown((end < 0 ? gains.length : end) - 1)}`;
  });
  return [
    ...tableOf(
      ["gain", "branch", "real part", "imaginary part"],
      rowsOf(result, [0, gains.length - 1]).map((row) => row.map(String)),
    ),
    `The first and the last of ${gains.length} gains. CSV and JSON hold them all.`,
    stretches.length === 0
      ? "At none of them do all poles have a negative real part."
      : `All poles have a negative real part at the gains tried ${stretches.join(", and ")}.`,
  ];
}

export const locusCsv = (result: RootLocusResult): CsvCell[][] => [
  ["gain", "branch", "re", "im"],
  ...rowsOf(result, [...result.gains.keys()]),
];
