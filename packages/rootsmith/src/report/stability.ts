// The results of countRoots, stability and margins for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { MarginsResult, RootCounts, StabilityOptions, StabilityResult } from "@rootsmith/roots";
import { counted, shortNumber, tableOf, type Report } from "./report.ts";

const PLACES = ["inside", "boundary", "outside", "undecided"] as const;

export const countCsv = (counts: RootCounts): CsvCell[][] => [
  [...PLACES],
  PLACES.map((place) => counts[place]),
];

export function countReport({ inside, boundary, outside, undecided }: RootCounts, inBox: boolean): Report {
  return [
    `${counted(inside, "root")} inside, ${boundary} on the edge, ${outside} outside${undecided > 0 ? `, and ${undecided} undecided` : ""}.`,
    inBox
      ? "Proved for every polynomial within the tolerance."
      : "Proved for the coefficients as they stand.",
  ];
}

/** Where the roots lie, in the words for the edge of stability in this kind of time. */
export function placesInWords(
  { inside, boundary, outside }: RootCounts,
  time: StabilityOptions["time"],
): string {
  return time === "discrete"
    ? `${inside} inside the unit circle, ${boundary} on it and ${outside} outside`
    : `${inside} left of the imaginary axis, ${boundary} on it and ${outside} right of it`;
}

export function stabilityReport(
  { verdict, counts, witness }: StabilityResult,
  { time, tolerance }: StabilityOptions,
  variable: string,
): Report {
  const alone = {
    stable: "Stable.",
    marginal: "Marginal: no root is beyond the edge, and those on it are simple.",
    unstable: counts.outside > 0 ? "Unstable." : "Unstable: a root on the edge is repeated.",
    undecided: "",
  };
  const inBox = {
    stable: "Stable: so is every polynomial within the tolerance.",
    marginal: alone.marginal,
    unstable: "Unstable: a polynomial within the tolerance is.",
    undecided:
      "Undecided: not every polynomial within the tolerance is shown to be stable, and none is shown to be unstable.",
  };
  const rows = (witness?.ascending ?? []).map((c, k) => [
    `${variable}^${k}`,
    Array.isArray(c) ? `[${c.join(", ")}]` : String(c),
  ]);
  return [
    (tolerance === undefined ? alone : inBox)[verdict],
    `As the coefficients stand, the roots in ${variable} are: ${placesInWords(counts, time)}.`,
    ...tableOf(["term", "coefficient of an unstable polynomial"], rows.reverse()),
  ];
}

export function stabilityCsv({ verdict, counts }: StabilityResult): CsvCell[][] {
  const [header, row] = countCsv(counts);
  return [
    ["verdict", ...header],
    [verdict, ...row],
  ];
}

export const stabilityShortfall = ({ verdict }: StabilityResult): string | undefined =>
  verdict === "undecided" ? "The tolerance leaves the verdict undecided." : undefined;

export function marginsReport({ gainMargins, phaseMargins, warnings }: MarginsResult): Report {
  const gains = gainMargins.map(({ frequency, margin }) =>
    [frequency, margin, 20 * Math.log10(margin)].map(shortNumber),
  );
  const phases = phaseMargins.map(({ frequency, degrees }) => [frequency, degrees].map(shortNumber));
  return [
    ...(gains.length > 0
      ? tableOf(["rad/s", "gain margin", "dB"], gains)
      : ["No gain margin: the phase never crosses -180°."]),
    ...(phases.length > 0
      ? tableOf(["rad/s", "phase margin, degrees"], phases)
      : ["No phase margin: the gain never crosses 1."]),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

export const marginsCsv = ({ gainMargins, phaseMargins }: MarginsResult): CsvCell[][] => [
  ["margin", "frequency", "value"],
  ...gainMargins.map(({ frequency, margin }) => ["gain", frequency, margin]),
  ...phaseMargins.map(({ frequency, degrees }) => ["phase", frequency, degrees]),
];
