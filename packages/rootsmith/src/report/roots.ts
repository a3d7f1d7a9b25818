// The result of `roots` for people and for spreadsheets.
import type { CsvCell, PolynomialFile } from "@rootsmith/formats";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { RootsResult } from "@rootsmith/roots";
import { printedRadius } from "./printed-bound.ts";
import { counted, tableOf, type Column, type Report } from "./report.ts";

type Root = RootsResult["roots"][number];

/** What was asked, as far as the report has to repeat it. */
export interface RootsRequest {
  readonly exact?: boolean;
  readonly tolerance?: number | "auto";
  /** The digits that the file states, if the tolerance comes from there. */
  readonly statedDigits?: number;
  readonly real?: boolean;
  readonly within?: readonly [string, string];
  readonly certify: boolean;
  /** Adds a column for the modulus. */
  readonly modulus?: boolean;
}

/** A file's stated precision counts unless a flag overrides it. Below the least double it is rounded up. */
export function toleranceOf(
  { exact, tolerance }: Pick<RootsRequest, "exact" | "tolerance">,
  { precision }: PolynomialFile,
): RootsRequest["tolerance"] {
  if (exact === true || tolerance !== undefined || precision === undefined) return tolerance;
  return Math.max(Number(`1e-${precision}`), Number.MIN_VALUE);
}

/** The request, with the tolerance that the file states. */
export function requestOf(flags: RootsRequest, file: PolynomialFile): RootsRequest {
  const tolerance = toleranceOf(flags, file);
  return { ...flags, tolerance, statedDigits: tolerance === flags.tolerance ? undefined : file.precision };
}

interface RootColumn extends Column {
  readonly key: string;
  readonly cell: (root: Root) => string | undefined;
}

const boundOf = ({ re, im }: Root, radius: number | undefined): string | undefined =>
  radius === undefined ? undefined : printedRadius(re, im, radius);

const COLUMNS: readonly RootColumn[] = [
  { key: "re", title: "real part", cell: (root) => root.decimal?.re ?? String(root.re) },
  { key: "im", title: "imaginary part", cell: (root) => root.decimal?.im ?? String(root.im) },
  { key: "multiplicity", title: "multiplicity", cell: (root) => String(root.multiplicity) },
  {
    key: "radius",
    title: "radius",
    cell: (root) => (root.decimal ? root.decimal.radius : boundOf(root, root.radius)),
  },
  { key: "condition", title: "condition", cell: (root) => root.condition?.toPrecision(2) },
  { key: "claim", title: "claim", align: "left", cell: (root) => root.claim },
  { key: "enclosure", title: "enclosure", cell: (root) => boundOf(root, root.enclosure) },
];

/** A root with fewer determined digits than this gets a warning. */
const TRUSTED_DIGITS = 12;

const CLAIMS: Partial<Record<string, string>> = {
  cluster:
    "as many roots as the multiplicity, perhaps distinct, lie within the radius, for every polynomial within the uncertainty.",
  structured: "if the true polynomial has these multiplicities, its root lies within the radius.",
  local: "if the true polynomial has a root of this multiplicity here, it lies within the radius.",
};

function headline({ degree, roots }: RootsResult, { real, within }: RootsRequest): string {
  if (degree === 0) return "Degree 0: a constant that is not zero has no roots.";
  const noun = real === true || within ? "real root" : "root";
  const distinct = roots.some((root) => root.multiplicity > 1) ? "distinct " : "";
  return `Degree ${degree}: ${counted(roots.length, distinct + noun)}${within ? ` from ${within[0]} to ${within[1]}` : ""}.`;
}

function howTaken({ takenAs }: RootsResult, { tolerance, statedDigits }: RootsRequest): string {
  if (takenAs === "exact")
    return "The coefficients were taken as exact. For measured data, give --tolerance.";
  if (takenAs === "enclosed") return "The constants were enclosed, and the radii allow for that.";
  if (takenAs === "rounded")
    return "The coefficients were taken as rounded to double precision; --exact takes them as they stand.";
  if (statedDigits !== undefined) {
    return `The coefficients were taken with a tolerance: the file states ${counted(statedDigits, "digit")}. --exact takes them as they stand.`;
  }
  return `The coefficients were taken with ${typeof tolerance === "number" ? `a relative tolerance of ${tolerance}` : "an unknown tolerance"}.`;
}

function whatIsProved({ certificate, roots }: RootsResult, { certify }: RootsRequest): string[] {
  if (certificate === "none")
    return [`Nothing is proved${certify ? "" : " (--no-certify)"}: the values are estimates.`];
  if (roots.length === 0) return ["Proved: there is none."];
  if (certificate === "given") {
    return [
      "Proved: each root of the polynomial as given lies within the radius of the value shown, and none is missing.",
      ...(roots.some(({ claim }) => claim)
        ? ["The roots of a cluster are counted exactly; that they are equal cannot be proved."]
        : []),
    ];
  }
  const claims = [...new Set(roots.flatMap((root) => root.claim ?? []))];
  return [
    "Proved, for each claim:",
    ...claims.map((claim) => `  ${claim}: ${CLAIMS[claim] ?? "see the manual."}`),
    ...(roots.some((root) => root.enclosure !== undefined)
      ? [
          "The roots of the polynomial as given lie within the enclosure. For a verdict on those, use stability.",
        ]
      : []),
  ];
}

/** Digits that the uncertainty of the coefficients leaves of a root, if the result says. */
function determinedDigits({ re, im, radius, claim, condition }: Root): number {
  const error = claim ? (radius ?? 0) / Math.hypot(re, im) : UNIT_ROUNDOFF * (condition ?? 0);
  return error > 0 ? Math.max(0, Math.floor(-Math.log10(error))) : Infinity;
}

function warnings({ roots, takenAs, fit, certificate }: RootsResult): string[] {
  const notes: string[] = [];
  if (fit) {
    const change = `a change of ${fit.misfit.toPrecision(2)} in the coefficients`;
    notes.push(
      fit.witness
        ? `Proved: ${change} can give these multiplicities. That the true polynomial has them is not.`
        : `The multiple roots fit with ${change}.`,
    );
    if (!fit.determined)
      notes.push("Warning: the data allow these multiplicities, but do not determine them.");
  }
  const crowded = roots.filter((root) => root.cluster && root.claim !== "structured").length;
  if (crowded > 0) {
    const sharing = certificate === "nearby" ? " Their discs overlap, and each holds its whole cluster." : "";
    notes.push(
      `Warning: ${counted(crowded, "root")} could not be proved apart within the uncertainty of the coefficients.${sharing}`,
    );
  }
  const digits = roots.map(determinedDigits);
  const fewest = digits.reduce((least, count) => Math.min(least, count), Infinity);
  const blurred = digits.filter((count) => count < TRUSTED_DIGITS).length;
  if ((takenAs === "rounded" || takenAs === "tolerance") && blurred > 0) {
    const cause = takenAs === "rounded" ? "rounding" : "the uncertainty";
    const left = fewest === 0 ? "no digit" : `only about ${counted(fewest, "digit")}`;
    notes.push(
      `Warning: ${cause} of the coefficients leaves printed digits of ${counted(blurred, "root")} undetermined; the worst has ${left}.`,
    );
  }
  return notes;
}

const MODULUS: RootColumn = {
  key: "modulus",
  title: "modulus",
  cell: ({ re, im }) => String(Math.hypot(re, im)),
};

function tableOfRoots(roots: readonly Root[], { modulus }: RootsRequest): Report {
  const columns = (modulus ? COLUMNS.toSpliced(3, 0, MODULUS) : COLUMNS).filter(({ cell }) =>
    roots.some((root) => cell(root) !== undefined),
  );
  return tableOf(
    columns,
    roots.map((root) => columns.map(({ cell }) => cell(root) ?? "")),
  );
}

/** The roots as a table, then how the input was taken and what is proved. */
export function rootsReport(result: RootsResult, request: RootsRequest): Report {
  const notes =
    result.degree === 0
      ? []
      : [howTaken(result, request), ...whatIsProved(result, request), ...warnings(result)];
  return [headline(result, request), ...tableOfRoots(result.roots, request), ...notes];
}

/** A header and a row for each root. The columns are always the same; what is absent is empty. */
export function rootsCsv({ roots }: RootsResult): CsvCell[][] {
  return [COLUMNS.map(({ key }) => key), ...roots.map((root) => COLUMNS.map(({ cell }) => cell(root)))];
}

export const rootsShortfall = (
  { certificate }: RootsResult,
  { certify }: RootsRequest,
): string | undefined =>
  certify && certificate === "none"
    ? "The roots could not be certified; the values shown are estimates."
    : undefined;
