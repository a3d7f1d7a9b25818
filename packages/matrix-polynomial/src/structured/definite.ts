// Quadratics whose eigenvalues are those of a Hermitian matrix.
import {
  add,
  adjoint,
  block,
  columns,
  dot,
  fromBlocks,
  hermitianEigen,
  identity,
  multiply,
  scale,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Eigensolver } from "../problem.ts";
import { aberthPolish } from "../refine/aberth.ts";
import { SURVEY, nearestToZero, structuredSolver, type StructuredSolver } from "./solver.ts";
import {
  definiteFactor,
  negativePoint,
  rigidModes,
  unitMass,
  unlessDefinite,
  unlessGyroscopic,
  unlessHermitian,
} from "./structure.ts";

/** The root of a·λ² + b·λ + c nearest to λ, by Newton's method. */
function newtonRoot([c, b, a]: readonly number[], start: number): number {
  let z = start;
  for (let step = 0; step < 3; step++) z -= ((a * z + b) * z + c) / (2 * a * z + b);
  return Number.isFinite(z) ? z : start;
}

/** Where μ has swamped the small eigenvalues, the Ehrlich-Aberth iteration finds them again, each only once. */
const polishedOnAxis: StructuredSolver["mend"] = (polynomial, values, good, context) => {
  const isKept = (j: number): boolean => good[j] || values[j].re === 0;
  const kept = values.filter((_, j) => isKept(j));
  const fixed = kept.filter(({ re }) => re !== 0);
  // Starts off the axis can pass each other.
  const moving = values
    .filter((_, j) => !isKept(j))
    .map(({ re }) => ({ re, im: 1e-3 * re * (context.random() - 0.5) }));
  const moved = context.run(aberthPolish(), {
    polynomial,
    moving,
    fixed,
    zeroCount: kept.length - fixed.length,
  });
  return [...kept, ...moved.map(({ re }) => ({ re, im: 0 }))];
};

/** The eigenvalues of a hyperbolic quadratic, all exactly real, from a Hermitian matrix of size 2n. */
export function hyperbolicDefinite(): Eigensolver {
  return structuredSolver({
    id: "hyperbolic-definite",
    summary: "Exactly real eigenvalues of a hyperbolic quadratic, from a Hermitian matrix.",
    reference: SURVEY,
    mend: polishedOnAxis,
    lacks: (q) => unlessHermitian(q) ?? unlessDefinite(q, 2),
    solve(q, context) {
      const n = q.size,
        reduced = unitMass(q, { context });
      const point = negativePoint(reduced, { context });
      if (!point) return "it is not hyperbolic: Q(μ) is negative definite for no real μ.";
      const { mu, f } = point;
      const g = add(reduced.c, identity(n), 2 * mu);
      const shifted = hermitianEigen(
        fromBlocks([
          [scale(g, -1), f],
          [adjoint(f), zeros(n, n)],
        ]),
        { context },
      );
      const x = reduced.restore(block(shifted.vectors, 0, 0, n, 2 * n));
      const images = q.coefficients.map((a) => multiply(a, x, { context }));
      const form = (image: Matrix, j: number): number => dot(columns(x, j), columns(image, j)).re;
      // Adding μ cancels for the small eigenvalues; xᴴQ(λ)x = 0 gives their digits back.
      const values = Array.from(shifted.values, (nu, j) =>
        newtonRoot(
          images.map((image) => form(image, j)),
          mu + nu,
        ),
      );
      for (const j of nearestToZero(values, rigidModes(q, { context }))) values[j] = 0;
      return { values: values.map((re) => ({ re, im: 0 })), right: x, left: x };
    },
  });
}

/** The eigenvalues of a gyroscopic quadratic with definite M and K, all exactly imaginary. */
export function gyroDefinite(): Eigensolver {
  return structuredSolver({
    id: "gyro-definite",
    summary: "Exactly imaginary eigenvalues of a gyroscopic quadratic with definite mass and stiffness.",
    reference: SURVEY,
    lacks: (q) => unlessGyroscopic(q) ?? unlessDefinite(q, 2) ?? unlessDefinite(q, 0),
    solve(q, context) {
      const n = q.size;
      const { c, reduce, restore } = unitMass(q, { context });
      const f = reduce(definiteFactor(q.coefficients[0], { context }));
      const skew = fromBlocks([
        [scale(c, -1), scale(f, -1)],
        [adjoint(f), zeros(n, n)],
      ]);
      const { values, vectors } = hermitianEigen(scale(skew, 0, -1), { context });
      const x = restore(block(vectors, 0, 0, n, 2 * n));
      const paired = Array.from(values, (omega, j) => (q.real ? (omega - values[2 * n - 1 - j]) / 2 : omega));
      return { values: paired.map((im) => ({ re: 0, im })), right: x, left: x };
    },
  });
}
