// Bréhard, Poteaux and Soudant's algorithm 5, weighted. docs/multiple-roots-proofs.md has the proof.
import {
  UNIT_ROUNDOFF,
  complexProduct,
  identity,
  modulus,
  multiply,
  setEntry,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { derivativeFloat, multiplyFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { RADIUS, SIZE, UNDERFLOW, UPWARD, WORDS, centersOf, wordsAt, type Balls } from "../manifold/balls.ts";
import { cofactorsOf } from "../manifold/expansion.ts";
import { pseudoinverse } from "../manifold/matrices.ts";
import { validateStage, type MultipleRoot, type ValidationProblem } from "../stages.ts";
import {
  cofactorMatrix,
  cofactorResidual,
  freeUnknowns,
  monicColumns,
  realPolynomial,
  sensitivity,
  weightsOf,
} from "../structure/cofactor-system.ts";
import {
  absolute,
  distanceBounds,
  plusUp,
  productBound,
  timesUp,
  validatedBounds,
  valueUp,
  weightedBalls,
} from "./bounds.ts";

const MAX_GROWTH_STEPS = 30;

/** Bounds of δw and δv, by which the solution for any polynomial in the box differs from that of the roots. */
interface Changes {
  readonly w: FloatPolynomial;
  readonly v: FloatPolynomial;
  /** |δv(z_i)| for each root, then |δw(z_i) − ℓ_i·δv′(z_i)|: far below what the coefficients' bounds give. */
  readonly atRoots: Float64Array;
}

/** The functionals of `atRoots`, on the free and scaled unknowns. */
function functionalsAt(roots: readonly MultipleRoot[], unknowns: Float64Array): Matrix {
  const k = roots.length;
  const phi = zeros(
    2 * k,
    2 * k - 1,
    roots.some((z) => z.im !== 0),
  );
  roots.forEach((z, i) => {
    for (let c = 0, power = { re: 1, im: 0 }; c < k; c++, power = complexProduct(power, z)) {
      const set = (row: number, column: number, factor: number): void => {
        setEntry(phi, row, column, power.re * factor, power.im * factor);
      };
      set(i, k - 1 + c, unknowns[k + c]);
      if (c === k - 1) break;
      set(k + i, c, unknowns[c]);
      set(k + i, k + c, -z.multiplicity * (c + 1) * unknowns[k + c + 1]);
    }
  });
  return phi;
}

function cofactorChanges(
  { polynomial: p, roots, box }: ValidationProblem,
  context: Context,
): Changes | undefined {
  const k = roots.length;
  const enclosed = cofactorsOf(roots);
  const v = centersOf(enclosed.v);
  const w = centersOf(enclosed.w);
  const weights = weightsOf(p, w, v);
  const { equations, unknowns } = weights;
  const center = monicColumns(cofactorMatrix(p, weights));
  const a = pseudoinverse(center, context);
  // The powers of the roots must stay clear of underflow.
  if (!a || roots.some((z) => k * Math.abs(Math.log2(modulus(z.re, z.im))) > 800)) return undefined;
  const reach = realPolynomial(box);
  const rounding = 16 * (k + 8) * UNIT_ROUNDOFF;
  const residual = cofactorResidual(p, enclosed.w, enclosed.v);
  // What the roundings of T and of products with it can hide, for each equation.
  const blur = (part: Balls): FloatPolynomial =>
    realPolynomial(
      mapDoubles(wordsAt(part, SIZE), (size, j) => rounding * size + part.words[WORDS * j + RADIUS]),
    );
  const byW = multiplyFloat(blur(enclosed.w), reach).re;
  const byV = multiplyFloat(blur(enclosed.v), derivativeFloat(reach)).re;
  const hidden = mapDoubles(equations, (scale, j) => (byW[j] + byV[j] + UNDERFLOW) / scale);
  const defectOf = (b: Matrix): Float64Array =>
    plusUp(
      productBound(b, weightedBalls([residual], equations), context).re,
      sensitivity(b, w, v, equations, box),
      timesUp(absolute(b), hidden),
    );
  const system = { center, radius: monicColumns(cofactorMatrix(reach, weights, 1)) };
  const lipschitz = productBound(a, system, context, identity(a.rows));
  const bounds = validatedBounds(() => lipschitz, defectOf(a));
  if (!bounds) return undefined;
  const phi = functionalsAt(roots, unknowns);
  const b = multiply(phi, a, { context });
  const atRoots = plusUp(
    defectOf(b),
    timesUp(productBound(b, system, context, phi), bounds),
    timesUp(
      absolute(phi),
      mapDoubles(bounds, (r) => rounding * r),
    ),
  );
  const all = allocateDoubles(2 * k + 1);
  freeUnknowns(k).forEach((c, row) => (all[c] = bounds[row] * unknowns[c] * UPWARD + UNDERFLOW));
  return { w: realPolynomial(all.slice(0, k)), v: realPolynomial(all.slice(k)), atRoots };
}

/** A radius about root i within which every v in the bounds has one root, by Rouché's theorem. */
function rootRadius(roots: readonly MultipleRoot[], i: number, { v, atRoots }: Changes): number {
  const z = roots[i];
  const gaps = roots.filter((_, j) => j !== i).map((other) => distanceBounds(z, other).least);
  for (let step = 0, radius = 0; step < MAX_GROWTH_STEPS && gaps.every((gap) => gap > radius); step++) {
    const least = gaps.reduce((product, gap) => product * (gap - radius), 1);
    if (!(least > UNDERFLOW && least < Infinity)) break;
    const needed =
      ((atRoots[i] + radius * valueUp(derivativeFloat(v).re, modulus(z.re, z.im) * UPWARD + radius)) /
        least) *
      UPWARD;
    if (needed < radius) return radius;
    radius = 1.02 * needed;
  }
  return Infinity;
}

/** Whether w/v′ differs from ℓ_i by less than 1 at the root of v in disc i, and that disc meets no other. */
function residueIsPinned(
  roots: readonly MultipleRoot[],
  radii: readonly number[],
  i: number,
  { w, v, atRoots }: Changes,
): boolean {
  const z = roots[i];
  let slope = 1;
  let far = 1;
  let drift = 0;
  for (let j = 0; j < roots.length; j++) {
    if (j === i) continue;
    const { least, greatest } = distanceBounds(z, roots[j]);
    slope *= Math.max(0, least - (radii[i] + radii[j]) * UPWARD);
    far *= greatest + radii[i];
    drift += (Math.abs(roots[j].multiplicity - z.multiplicity) * radii[i]) / (greatest + radii[i]);
  }
  const outer = modulus(z.re, z.im) * UPWARD + radii[i];
  const change =
    valueUp(derivativeFloat(w).re, outer) +
    z.multiplicity * valueUp(derivativeFloat(derivativeFloat(v)).re, outer);
  const error = drift * far + atRoots[roots.length + i] + radii[i] * change;
  return slope < Infinity && error * UPWARD < slope;
}

/** The statement of the stage `validate`, from the linear system for the square-free part. */
export function validateByCofactors(
  problem: ValidationProblem,
  context: Context,
): readonly number[] | undefined {
  const { roots, prior } = problem;
  const bounds = cofactorChanges(problem, context);
  if (!bounds) return prior;
  const radii = roots.map((_, i) => rootRadius(roots, i, bounds));
  if (!roots.every((_, i) => residueIsPinned(roots, radii, i, bounds))) return prior;
  if (!prior) return radii;
  // The root in a new disc lies in some prior disc too. If it meets none but its own, that is the same root.
  const meetsNoOther = (i: number): boolean =>
    roots.every(
      (other, j) => j === i || distanceBounds(roots[i], other).least > (radii[i] + prior[j]) * UPWARD,
    );
  return radii.map((radius, i) => (radius < prior[i] && meetsNoOther(i) ? radius : prior[i]));
}

/** ValGcdRoot: proves the multiplicities and encloses the roots, with no enclosure known before. O(nk²). */
export function valGcdroot(): StrategyOf<typeof validateStage> {
  return {
    id: "val-gcdroot",
    stage: validateStage,
    summary: "Proves the multiplicities, and first radii, from the linear system for the square-free part.",
    reference:
      "Bréhard, Poteaux and Soudant, 2023, Validated root enclosures for interval polynomials with multiplicities",
    run: validateByCofactors,
  };
}
