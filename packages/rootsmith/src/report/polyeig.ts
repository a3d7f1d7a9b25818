// The result of polyeig as a table for people, and as CSV.
import type { CsvCell } from "@rootsmith/formats";
import type { Eigenvalue, PolyeigResult } from "@rootsmith/matrix-polynomial";
import type { Complex } from "@rootsmith/polynomial";
import { formatBound } from "./printed-bound.ts";
import { counted, tableOf, type Report } from "./report.ts";

interface Field {
  readonly title: string;
  readonly key: string;
  readonly value: (eigenvalue: Eigenvalue) => number | undefined;
  readonly print: (value: number, eigenvalue: Eigenvalue) => string;
}

/** Above this a backward error is no rounding error. */
const POOR_ERROR = 1e-10;
/** A printed radius also covers the rounding of its centre to 15 digits. */
const PRINTING_ERROR = 5.001e-15;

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
  const radius: Field = {
    title: "radius",
    key: "radius",
    value: (z) => z.radius,
    print: (r, { re, im }) => formatBound(r + PRINTING_ERROR * Math.hypot(re, im)),
  };
  const condition: Field = { title: "condition", key: "condition", value: (z) => z.condition, print: rough };
  return [
    ...parts,
    ...(mechanical ? modal : []),
    error,
    ...(eigenvalues.at(0)?.condition === undefined ? [] : [condition]),
    ...(eigenvalues.at(0)?.radius === undefined ? [] : [radius]),
  ];
}

/** To ten digits. */
export function printComplex({ re, im }: Complex): string {
  return im === 0 ? digits(10)(re) : `${digits(10)(re)} ${im < 0 ? "-" : "+"} ${digits(10)(Math.abs(im))}i`;
}

function vectorTable({ right, left }: Eigenvalue, index: number): Report {
  if (!right) return [];
  const sides = left ? [right, left] : [right];
  const columns = ["entry", "right", "left"].slice(0, sides.length + 1).map((title) => ({ title }));
  const rows = Array.from({ length: Math.max(...sides.map(({ length }) => length)) }, (_, i) => [
    String(i + 1),
    ...sides.map((side) => (i < side.length ? printComplex(side[i]) : "")),
  ]);
  return ["", `Eigenvectors of eigenvalue ${index + 1}`, ...tableOf(columns, rows)];
}

function proofRemarks({ eigenvalues, certificate, infiniteBeyond }: PolyeigResult): string[] {
  if (eigenvalues.length === 0) return [];
  if (certificate === "none") return ["Nothing is proved."];
  const shared = eigenvalues.filter(({ cluster = 1 }) => cluster > 1).length;
  return [
    `Proved: each listed value has an eigenvalue of its own within its radius.${shared > 0 ? ` ${shared} of the discs hold several.` : ""}`,
    ...(infiniteBeyond === undefined
      ? []
      : [`Those counted as infinite have moduli of about ${rough(infiniteBeyond)} or more.`]),
  ];
}

function totals({ zeroCount, infiniteCount, normalRank }: PolyeigResult): string {
  if (zeroCount === undefined) return "";
  if (infiniteCount !== undefined) return ` In all, ${zeroCount} at zero and ${infiniteCount} at infinity.`;
  return ` The polynomial is singular, of normal rank ${normalRank ?? "unknown"}: these are the points where its rank falls.`;
}

function remarks(result: PolyeigResult): string[] {
  const { eigenvalues } = result;
  const worst = eigenvalues.reduce((most, { backwardError }) => Math.max(most, backwardError), 0);
  return [
    `${counted(eigenvalues.length, "finite eigenvalue")} listed.${totals(result)}`,
    ...proofRemarks(result),
    ...(worst > POOR_ERROR
      ? [`Backward errors reach ${rough(worst)}: this method has lost accuracy here.`]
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
      return x === undefined ? "" : print(x, eigenvalue);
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
