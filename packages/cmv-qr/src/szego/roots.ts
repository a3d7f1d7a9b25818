import { ZERO, abs, byParts, plus, restoreConjugates, timesReal } from "@rootsmith/core-linalg/internal";
import type { Disc } from "@rootsmith/interval";
import type { SzegoBasis } from "@rootsmith/polynomial";
import {
  rootsPipeline,
  rootsStage,
  type RootProblem,
  type RootSet,
  type RootStages,
} from "@rootsmith/root-iteration";
import { withoutRadius } from "@rootsmith/root-iteration/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { over, times, type Complex } from "../cores/complex.ts";
import { write } from "../cores/core.ts";
import { Meter } from "../cores/meter.ts";
import { Panel } from "../cores/panel.ts";
import { weierstrassDiscs } from "../inclusion.ts";
import { Lfr } from "../lfr/form.ts";
import { iterateQr } from "../lfr/qr.ts";
import { OLSHEVSKY } from "../references.ts";
import { secularIteration } from "../secular.ts";
import { evaluateBasis, reflectionOf, toComplex, type Reflection } from "./basis.ts";
import { szegoInDiscs } from "./enclose.ts";
import { inRange, solveInPowers } from "./monomials.ts";

/** Wider discs than this, relative to the larger of 1 and the root, are worth more precision. */
const WIDEST_RADIUS = 1e-9;

/** The eigenvalues of the confederate matrix (4.4), a unitary Hessenberg matrix but for its last column. */
function szegoEigenvalues(
  steps: readonly Reflection[],
  b: readonly Complex[],
  meter: Meter,
): ReturnType<typeof iterateQr> {
  const n = steps.length,
    form = new Lfr(n, 1, 1, 0, meter),
    last = new Panel(n + 1, 1, meter);
  for (let i = 0; i < n; i++) last.set(i, 0, timesReal(over(b[i], b[n]), -steps[n - 1].mu));
  for (let i = 0; i < n - 1; i++) {
    write(form.cores, form.q(0, i), timesReal(steps[i].rho, i % 2 === 0 ? 1 : -1));
    form.cores[form.q(0, i) + 2] = steps[i].mu;
    last.turnRows(i, form.cores, form.q(0, i));
  }
  last.set(n - 1, 0, plus(last.get(n - 1, 0), timesReal(steps[n - 1].rho, n % 2 === 1 ? 1 : -1)));
  return iterateQr(form.setTriangle(last));
}

/** |p(z)| / (max|b_k|·Σ|φ_k(z)|), the backward error in the norm of b; 0 where the φ_k overflow. */
function backwardErrorAt(steps: readonly Reflection[], b: readonly Complex[], z: Complex): number {
  const values = evaluateBasis(steps, z),
    largest = b.reduce((most, c) => Math.max(most, abs(c)), 0);
  const sum = values.reduce((total, value, k) => plus(total, times(b[k], value)), ZERO);
  return abs(sum) / (largest * values.reduce((total, value) => total + abs(value), 0)) || 0;
}

function solveInBasis(
  { polynomial, range, certify }: RootProblem,
  basis: SzegoBasis,
  context: Context,
): RootSet | undefined {
  const steps = basis.rho.map(reflectionOf),
    b = basis.b.map(toComplex);
  if (steps.some(({ mu }) => mu < 1e-150) || !b.every((c) => abs(c) < 1e100 * abs(b[steps.length])))
    return undefined;
  const { values, unconverged } = szegoEigenvalues(steps, b, new Meter(context));
  if (unconverged > 0) return undefined;
  const p = szegoInDiscs(steps, b);
  const prove = (points: readonly Complex[]): Disc[] | undefined => {
    const found = weierstrassDiscs(p, points, context, polynomial.real ? restoreConjugates : undefined);
    return found?.every((disc) => disc.radius <= WIDEST_RADIUS * Math.max(1, abs(disc))) ? found : undefined;
  };
  // QR is stable in norm only, and misplaces the roots at which the φₖ differ much in size.
  const discs = prove(values) ?? prove(secularIteration(p, values, context));
  if (!discs) return undefined;
  const all = discs.sort(byParts).map(({ re, im, radius }) => ({ re, im, multiplicity: 1, radius }));
  const { roots, sure } = range ? inRange(all, polynomial.real, range) : { roots: all, sure: true };
  if (!sure) return undefined;
  const backwardError = roots.reduce((worst, z) => Math.max(worst, backwardErrorAt(steps, b, z)), 0);
  return certify
    ? { roots, certificate: "given", backwardError }
    : { roots: roots.map(withoutRadius), certificate: "none", backwardError };
}

/**
 * The roots of a polynomial in Szegő's basis: core chasing in O(n²) time and O(n) memory, and inclusion discs from
 * its values in that basis. Where those fail, for `digits`, or if `stages` are given, it goes through the powers of x.
 */
export function szegoRoots(stages: Partial<RootStages> = {}): StrategyOf<typeof rootsStage> {
  const ladder = rootsPipeline(stages);
  return {
    id: "szego-roots",
    stage: rootsStage,
    summary: "The roots of a sum of Szegő polynomials by core chasing, proved in that basis.",
    reference: OLSHEVSKY,
    unsuitable: ({ polynomial, uncertainty }) =>
      polynomial.basis?.kind !== "szego"
        ? "it needs a polynomial given as { szego }."
        : uncertainty === undefined
          ? undefined
          : "it takes no tolerance.",
    run(problem, context) {
      const basis = problem.polynomial.basis as SzegoBasis;
      if (problem.digits === undefined && Object.keys(stages).length === 0 && basis.rho.length > 0) {
        const found = solveInBasis(problem, basis, context);
        if (found) return found;
        context.note("the discs in the basis did not settle the roots; went on through the powers of x");
      }
      return solveInPowers(problem, basis, ladder, context);
    },
  };
}
