// From a user's selection to places in the spectrum, and whether the cut between chosen and others is clear.
import { eigen, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs, byParts } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { matchValues, relativeDistance } from "../matching.ts";
import { backwardErrors, errorGoal, valueBackwardError } from "../measure/errors.ts";
import { placesWhere } from "../places.ts";
import { denseProblem } from "../problem.ts";
import { polyeigAuto } from "../solvers/auto.ts";
import { failure, type Selection, type SolventOutcome } from "./stage.ts";

/** Rounding splits a double eigenvalue by about √u, so values this close, relatively, count as equal. */
const EQUAL = 1e-7;
/** Eigenvalues further apart than this are not taken for copies of one. */
export const CLUSTER = 1e-2;
/** A listed eigenvalue needs about four digits. */
const LISTED = 1e-3;

/** A polynomial with its finite eigenvalues, by increasing modulus. */
export interface Spectral {
  readonly polynomial: MatrixPolynomial;
  readonly values: readonly Complex[];
  /** Whether the eigenvalues at two places may be copies of one. */
  readonly coincide: (i: number, j: number) => boolean;
}

/** Finds the eigenvalues with the dense method of `polyeig`. */
export function spectrumOf(polynomial: MatrixPolynomial, context: Context): Spectral {
  const values = context
    .run(polyeigAuto(), denseProblem(polynomial))
    .values.toSorted((a, b) => abs(a) - abs(b) || byParts(a, b));
  const known = new Map<number, boolean>();
  const isRoot = (a: Complex, b: Complex, t: number): boolean =>
    valueBackwardError(
      polynomial,
      { re: a.re + t * (b.re - a.re), im: a.im + t * (b.im - a.im) },
      { context },
    ) <= errorGoal(polynomial);
  const coincide = (i: number, j: number): boolean => {
    const apart = relativeDistance(values[i], values[j]);
    if (apart <= EQUAL || apart > CLUSTER) return apart <= EQUAL;
    // Between the copies of a defective eigenvalue, every point is an eigenvalue to working precision.
    const key = Math.min(i, j) * values.length + Math.max(i, j);
    const answer = known.get(key) ?? [0.382, 0.707].every((t) => isRoot(values[i], values[j], t));
    known.set(key, answer);
    return answer;
  };
  return { polynomial, values, coincide };
}

/** Whether the values are their own conjugates, as a set. */
export function isSelfConjugate(values: readonly Complex[]): boolean {
  const mirrored = values.map(({ re, im }) => ({ re, im: -im }));
  return matchValues(mirrored, values).every((j, i) => relativeDistance(mirrored[i], values[j]) <= EQUAL);
}

/** The places, chosen or not, of the multiple eigenvalues that a choice cuts through. */
export function cutClusters({ values, coincide }: Spectral, chosen: readonly number[]): number[] {
  const inside = new Set(chosen);
  const others = values.map((_, j) => j).filter((j) => !inside.has(j));
  const pairs = chosen
    .flatMap((i) => others.map((j) => ({ i, j, apart: relativeDistance(values[i], values[j]) })))
    .filter(({ apart }) => apart <= CLUSTER)
    .sort((a, b) => a.apart - b.apart);
  const cut = new Set<number>();
  // Each test may cost an SVD, so the search ends after a few pairs that are distinct.
  for (let k = 0, distinct = 0; k < pairs.length && distinct < 4; k++) {
    const { i, j } = pairs[k];
    if (coincide(i, j)) cut.add(i).add(j);
    else distinct++;
  }
  return [...cut].sort((i, j) => i - j);
}

/** The places of one solvent's eigenvalues. */
export interface Choice {
  readonly chosen: readonly number[];
  /** The places, chosen or not, that the selection cannot tell apart. Empty if the cut is clear. */
  readonly tied: readonly number[];
}

function byModulus(spectral: Spectral, dominant: boolean): Choice | SolventOutcome {
  const { values, polynomial } = spectral;
  const { size, degree } = polynomial;
  if (dominant && values.length < size * degree) {
    return failure(
      "does-not-exist",
      "The leading coefficient is singular, so the largest eigenvalues are infinite and there is no dominant solvent.",
    );
  }
  const order = values.map((_, j) => (dominant ? values.length - 1 - j : j));
  const chosen = order.slice(0, size);
  const edge = abs(values[order[size - 1]]);
  const level = order.filter((j) => Math.abs(abs(values[j]) - edge) <= EQUAL * edge);
  const tied = level.includes(order[size]) ? level : [];
  return { chosen, tied: [...new Set([...tied, ...cutClusters(spectral, chosen)])] };
}

/** The places of listed values, or which of them is no eigenvalue. */
export function placesOf(
  { values, polynomial }: Spectral,
  listed: readonly Complex[],
): number[] | SolventOutcome {
  const places = matchValues(listed, values);
  const stray = listed.findIndex((z, i) => {
    const apart = relativeDistance(z, values[places[i]]);
    if (apart <= LISTED) return false;
    // Rounding may have moved the computed copy of a zero or of a defective eigenvalue further than that.
    const near =
      abs(z) === 0 ? abs(values[places[i]]) <= EQUAL * abs(values[values.length - 1]) : apart < 0.1;
    return !near || valueBackwardError(polynomial, z) > errorGoal(polynomial);
  });
  if (stray < 0) return places;
  return failure(
    "does-not-exist",
    `Listed value ${stray + 1} is not an eigenvalue to four digits, or is listed more often than it occurs.`,
  );
}

/** The places that a selection names, or why it names no solvent. */
export function choose(spectral: Spectral, which: Selection): Choice | SolventOutcome {
  const { values } = spectral;
  const { size } = spectral.polynomial;
  if (values.length < size)
    return failure(
      "does-not-exist",
      `A solvent has ${size} eigenvalues, but only ${values.length} are finite.`,
    );
  if (typeof which === "string") return byModulus(spectral, which === "dominant");
  const chosen =
    typeof which === "function" ? placesWhere(values, (z) => which({ ...z })) : placesOf(spectral, which);
  if ("status" in chosen) return chosen;
  if (chosen.length === size) return { chosen, tied: cutClusters(spectral, chosen) };
  return failure(
    chosen.length < size ? "does-not-exist" : "undetermined",
    `The predicate holds for ${chosen.length} eigenvalues, but a solvent has ${size}.`,
  );
}

/** The ways to take `count` of the items, the first ones first. */
export function* subsets(items: readonly number[], count: number): Generator<number[]> {
  const at = Array.from({ length: count }, (_, k) => k);
  for (let k = 0; k >= 0;) {
    yield at.map((i) => items[i]);
    for (k = count - 1; k >= 0 && at[k] === items.length - count + k;) k--;
    if (k < 0) return;
    at[k]++;
    for (let i = k + 1; i < count; i++) at[i] = at[i - 1] + 1;
  }
}

/** The eigenvalues of X, and the worst backward error of its eigenpairs as eigenpairs of P. */
export function eigenpairCheck(
  polynomial: MatrixPolynomial,
  x: Matrix,
  context: Context,
): { values: Complex[]; error: number } {
  const { values, right } = eigen(x, { context });
  return { values, error: Math.max(...backwardErrors(polynomial, values, right, { context })) };
}
