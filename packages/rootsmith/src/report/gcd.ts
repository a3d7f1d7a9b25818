// The results of gcd and nearestSingular for people and for spreadsheets.
import type {
  GcdResult,
  NearestSingularListResult,
  NearestSingularResult,
  ResultPolynomial,
} from "@rootsmith/agcd";
import { complexQuotient } from "@rootsmith/core-linalg";
import type { CsvCell } from "@rootsmith/formats";
import type { Complex } from "@rootsmith/polynomial";
import { roots } from "@rootsmith/roots";
import { tableOf, type Report } from "./report.ts";
import { termsInWords } from "./understood.ts";

type Entry = number | Complex;
type Column = readonly [string, ResultPolynomial<Entry>];
export type SingularResult = NearestSingularResult | NearestSingularListResult;

const SHOWN_DIGITS = 12;
const HIGHEST_SPELLED_DEGREE = 4;
const short = (x: number, digits = SHOWN_DIGITS): string => String(Number(x.toPrecision(digits)));

function entryText(z: Entry): string {
  return typeof z === "number"
    ? short(z)
    : `${short(z.re)} ${z.im < 0 ? "-" : "+"} ${short(Math.abs(z.im))}i`;
}

/** Each term with the name of its monomial: the power, or in several variables the product. */
function termsOf(p: ResultPolynomial<Entry>): { name: string; degree: number; value: Entry }[] {
  if (p.ascending) return p.ascending.map((value, degree) => ({ name: String(degree), degree, value }));
  return p.terms.map(([value, powers]) => ({
    name:
      powers
        .flatMap((power, v) =>
          power === 0 ? [] : [power === 1 ? p.variables[v] : `${p.variables[v]}^${power}`],
        )
        .join(" ") || "1",
    degree: powers.reduce((a, b) => a + b),
    value,
  }));
}

const headingOf = (columns: readonly Column[]): string => (columns[0][1].ascending ? "power" : "term");

function coefficientTable(columns: readonly Column[]): Report {
  const lists = columns.map(([, p]) => termsOf(p));
  const names = new Set(
    lists
      .flat()
      .sort((a, b) => b.degree - a.degree)
      .map(({ name }) => name),
  );
  const cells = lists.map((terms) => new Map(terms.map(({ name, value }) => [name, entryText(value)])));
  return tableOf(
    [headingOf(columns), ...columns.map(([title]) => title)],
    Array.from(names, (name) => [name, ...cells.map((column) => column.get(name) ?? "")]),
  );
}

function coefficientCsv(columns: readonly Column[]): CsvCell[][] {
  const rows = columns.flatMap(([title, p]) =>
    termsOf(p).map(({ name, degree, value }) => [
      title,
      p.ascending ? degree : name,
      ...(typeof value === "number" ? [value, 0] : [value.re, value.im]),
    ]),
  );
  return [["polynomial", headingOf(columns), "re", "im"], ...rows];
}

const numbered = (title: string, list: readonly ResultPolynomial<Entry>[]): Column[] =>
  list.map((p, i) => [list.length > 1 ? `${title} ${i + 1}` : title, p]);

function optimalityLines({
  status,
  lowerBound,
  estimatedBound,
  relativeLowerBound,
  provedMaximal,
  unexcludedDegrees = [],
  degree,
}: GcdResult): string[] {
  const measure = relativeLowerBound === undefined ? "distance" : "relative distance";
  const verdict = {
    certified: `Proved: this is the global optimum of the ${measure}, to 0.01% or to rounding errors.`,
    global: "A bound meets the distance, so this is very likely the global optimum; it is not proved.",
    local:
      lowerBound === undefined
        ? "Nothing is proved; --certify looks for a lower bound."
        : "The bound does not show this to be the global optimum.",
  }[status];
  // Cutting the last digits keeps the printed bound a bound.
  const floor = (x: number): string => short(x * (1 - 1e-8), 9);
  return [
    ...(lowerBound
      ? [`Proved: no distance below ${floor(lowerBound)} gives a divisor of degree ${degree}.`]
      : []),
    ...(!lowerBound && estimatedBound ? [`Estimated lower bound: ${short(estimatedBound, 9)}.`] : []),
    ...(degree > 0 ? [verdict] : []),
    ...(provedMaximal ? ["Proved: no higher degree is within the tolerance."] : []),
    ...(!provedMaximal && unexcludedDegrees.length > 0
      ? [`No divisor was found, but none is ruled out, at degree ${unexcludedDegrees.join(", ")}.`]
      : []),
  ];
}

function headline({ degree, distance, relativeDistance, unexcludedDegrees, takenAs }: GcdResult): string {
  if (degree === 0 && takenAs !== "tolerance") {
    const how = takenAs === "exact" ? "as they stand" : "within their rounding errors";
    return `The inputs have no common divisor ${how}: the GCD is 1. For noisy data, give --tolerance.`;
  }
  if (degree === 0 && unexcludedDegrees) {
    return "No common divisor within the tolerance: the GCD is 1. For noisy data, raise --tolerance.";
  }
  if (takenAs === "exact") return `The exact GCD has degree ${degree}.`;
  return `Common divisor of degree ${degree}, at distance ${short(distance, 9)} (relative ${short(relativeDistance, 3)}).`;
}

/** A short divisor as people write it, and its roots. */
function divisorLines({ gcd: { ascending } }: GcdResult): string[] {
  const list = (ascending ?? []).map((z: Entry) => (typeof z === "number" ? { re: z, im: 0 } : z));
  const [degree, leading] = [list.length - 1, list.at(-1)];
  if (!leading || degree < 1 || degree > HIGHEST_SPELLED_DEGREE || (leading.re === 0 && leading.im === 0))
    return [];
  const found = roots({ ascending: list }).roots.map(
    ({ re, im, multiplicity }) =>
      entryText(im === 0 ? re : { re, im }) + (multiplicity > 1 ? ` (×${multiplicity})` : ""),
  );
  return [
    `Made monic, it has ${termsInWords(degree, (k) => complexQuotient(list[k], leading), "x")}.`,
    `The common ${found.length > 1 ? "roots are" : "root is"} ${found.join(", ")}.`,
  ];
}

export function gcdReport(result: GcdResult): Report {
  const proofs = result.takenAs === "tolerance" ? optimalityLines(result) : [];
  const table = coefficientTable([["gcd", result.gcd], ...numbered("cofactor", result.cofactors)]);
  return [
    headline(result),
    ...divisorLines(result),
    ...table,
    ...proofs,
    ...result.warnings.map((text) => `Warning: ${text}`),
  ];
}

export const gcdCsv = ({ gcd, cofactors, nearest }: GcdResult): CsvCell[][] =>
  coefficientCsv([["gcd", gcd], ...numbered("cofactor", cofactors), ...numbered("nearest", nearest)]);

const singularColumns = ({ factor, nearest }: SingularResult): Column[] => [
  ["factor", factor],
  ...numbered("nearest", [nearest].flat()),
];

export function singularReport(result: SingularResult, multiplicity: number): Report {
  const { root, distance, rootAtInfinity } = result;
  const found = root === undefined ? "A factor" : `The root ${entryText(root)},`;
  const warning = rootAtInfinity
    ? ["Warning: the root is at or near infinity; the input comes nearest by losing degree."]
    : [];
  return [
    `${found} of multiplicity ${multiplicity}, at distance ${short(distance, 9)}.`,
    ...coefficientTable(singularColumns(result)),
    ...warning,
  ];
}

export const singularCsv = (result: SingularResult): CsvCell[][] => coefficientCsv(singularColumns(result));

export const notConverged = ({ converged }: { readonly converged: boolean }): string | undefined =>
  converged
    ? undefined
    : "The iteration did not converge: the distance is true, but nearer polynomials may exist.";
