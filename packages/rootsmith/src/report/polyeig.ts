// The result of polyeig as a table for people, and as CSV.
import type { CsvCell } from "@rootsmith/formats";
import type { Complex } from "@rootsmith/polynomial";
import type { Eigenvalue, PolyeigResult } from "@rootsmith/matrix-polynomial";
import { counted, tableOf, type Report } from "./report.ts";

interface Field {
  readonly title: string;
  readonly key: string;
  readonly value: (eigenvalue: Eigenvalue) => number | undefined;
  readonly print: (value: number) => string;
}

/** Above this a backward error is no rounding error. */
const POOR_ERROR = 1e-10;
/** Rank decisions with singular values closer than this factor deserve a second look. */
const NARROW_GAP = 1e3;

const digits =
  (count: number) =>
  (x: number): string =>
    String(Number(x.toPrecision(count)));
const rough = (x: number): string => (x === 0 ? "0" : x.toExponential(1));

function fieldsOf({ eigenvalues }: PolyeigResult, mechanical: boolean): Field[] {
  const parts: Field[] = [
    { title: "real part", key: "re", value: ({ re }) => re, print: digits(15) },
    { title: "imaginary part", key: "im", value: ({ im }) => im, print: digits(15) },
  ];
  const modal: Field[] = [
    {
      title: "natural frequency (Hz)",
      key: "frequencyHz",
      value: ({ re, im }) => Math.hypot(re, im) / (2 * Math.PI),
      print: digits(8),
    },
    {
      title: "damping ratio",
      key: "dampingRatio",
      value: ({ re, im }) => (re === 0 && im === 0 ? undefined : -re / Math.hypot(re, im) + 0),
      print: (ratio) => digits(6)(Number(ratio.toFixed(12))),
    },
  ];
  const error: Field = {
    title: "backward error",
    key: "backwardError",
    value: (z) => z.backwardError,
    print: rough,
  };
  const condition: Field = { title: "condition", key: "condition", value: (z) => z.condition, print: rough };
  return [
    ...parts,
    ...(mechanical ? modal : []),
    error,
    ...(eigenvalues.at(0)?.condition === undefined ? [] : [condition]),
  ];
}

/** To ten digits. */
export function printComplex({ re, im }: Complex): string {
  return im === 0 ? digits(10)(re) : `${digits(10)(re)} ${im < 0 ? "-" : "+"} ${digits(10)(Math.abs(im))}i`;
}

function vectorTable({ right, left }: Eigenvalue, index: number): Report {
  if (!right || !left) return [];
  const columns = [{ title: "entry" }, { title: "right" }, { title: "left" }];
  const rows = right.map((z, i) => [String(i + 1), printComplex(z), printComplex(left[i])]);
  return ["", `Eigenvectors of eigenvalue ${index + 1}`, ...tableOf(columns, rows)];
}

function remarks({ eigenvalues, zeroCount, infiniteCount, rankGap }: PolyeigResult): string[] {
  const worst = eigenvalues.reduce((most, { backwardError }) => Math.max(most, backwardError), 0);
  const totals =
    zeroCount === undefined ? "" : ` In all, ${zeroCount} at zero and ${infiniteCount ?? 0} at infinity.`;
  return [
    `${counted(eigenvalues.length, "finite eigenvalue")} listed.${totals}`,
    ...(worst > POOR_ERROR
      ? [`Backward errors reach ${rough(worst)}: this method has lost accuracy here.`]
      : []),
    ...(rankGap && rankGap.smallestKept < NARROW_GAP * rankGap.largestDropped
      ? [
          `The counts are in doubt: a singular value of ${rough(rankGap.largestDropped)} was taken for zero, and one of ${rough(rankGap.smallestKept)} was not.`,
        ]
      : []),
  ];
}

/** The table of eigenvalues, their vectors if any, and the counts. */
export function polyeigReport(result: PolyeigResult, mechanical: boolean): Report {
  const fields = fieldsOf(result, mechanical);
  const rows = result.eigenvalues.map((eigenvalue, j) => [
    String(j + 1),
    ...fields.map(({ value, print }) => {
      const x = value(eigenvalue);
      return x === undefined ? "" : print(x);
    }),
  ]);
  return [...tableOf(["#", ...fields], rows), ...remarks(result), ...result.eigenvalues.flatMap(vectorTable)];
}

/** A header, and a row to each eigenvalue, with the entries of its vectors at the end. */
export function polyeigCsv(result: PolyeigResult, mechanical: boolean): CsvCell[][] {
  const fields = fieldsOf(result, mechanical);
  const sides = ["right", "left"] as const;
  const first = result.eigenvalues.at(0);
  const names = sides.flatMap((side) =>
    (first?.[side] ?? []).flatMap((_, i) => [`${side}${i + 1}Re`, `${side}${i + 1}Im`]),
  );
  return [
    [...fields.map(({ key }) => key), ...names],
    ...result.eigenvalues.map((eigenvalue) => [
      ...fields.map(({ value }) => value(eigenvalue) ?? ""),
      ...sides.flatMap((side) => (eigenvalue[side] ?? []).flatMap(({ re, im }) => [re, im])),
    ]),
  ];
}
