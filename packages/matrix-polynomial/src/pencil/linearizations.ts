import {
  add,
  block,
  conditionEstimate,
  fromBlocks,
  identity,
  multiply,
  scale,
  setBlock,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { errorGoal, valueBackwardError } from "../measure/errors.ts";
import { combine, weightsAt } from "../measure/evaluate.ts";
import { blocksOf, linearizeStage, unlessQuadratic, type End } from "./stage.ts";

type Linearizer = StrategyOf<typeof linearizeStage>;

/** The companion pencil, with the coefficients along the first block row or down the first block column. */
function companion(
  { size, degree, real, coefficients }: MatrixPolynomial,
  along: boolean,
): { a: Matrix; b: Matrix } {
  const a = zeros(size * degree, size * degree, !real),
    b = identity(size * degree, !real);
  const place = (i: number, j: number, part: Matrix): void => {
    setBlock(a, size * (along ? i : j), size * (along ? j : i), part);
  };
  setBlock(b, 0, 0, coefficients[degree]);
  for (let k = 0; k < degree; k++) {
    place(0, k, scale(coefficients[degree - 1 - k], -1));
    if (k > 0) place(k, k - 1, identity(size));
  }
  return { a, b };
}

/** The vectors (λᵈ⁻¹x, …, λx, x) at one end. */
function powersAtEnd({ size, degree }: MatrixPolynomial, basis: Matrix, end: End): Matrix {
  const rest = zeros(size * (degree - 1), basis.cols);
  return fromBlocks(end === "infinite" ? [[basis], [rest]] : [[rest], [basis]]);
}

/** The first companion form. Every block of its right eigenvectors is one of the polynomial. */
export function firstCompanion(): Linearizer {
  return {
    id: "companion-1",
    stage: linearizeStage,
    summary: "The first companion form, with the coefficients in a block row.",
    run: (polynomial) => ({
      ...companion(polynomial, true),
      right: (vectors) => blocksOf(vectors, polynomial.size),
      left: (vectors) => [block(vectors, 0, 0, polynomial.size, vectors.cols)],
      leftRows: polynomial.size,
      nullVectors: (basis, end) => powersAtEnd(polynomial, basis, end),
    }),
  };
}

/** The second companion form. Every block of its left eigenvectors is one of the polynomial. */
export function secondCompanion(): Linearizer {
  return {
    id: "companion-2",
    stage: linearizeStage,
    summary: "The second companion form, with the coefficients in a block column.",
    run: (polynomial) => ({
      ...companion(polynomial, false),
      right: (vectors) => [block(vectors, 0, 0, polynomial.size, vectors.cols)],
      left: (vectors) => blocksOf(vectors, polynomial.size),
      nullVectors: (basis, end) =>
        end === "infinite"
          ? powersAtEnd(polynomial, basis, end)
          : fromBlocks([
              [basis],
              ...polynomial.coefficients
                .slice(1, -1)
                .reverse()
                .map((a) => [multiply(a, basis)]),
            ]),
    }),
  };
}

type Ansatz = readonly [number, number];

/** Real points of modulus near 1, where a scaled polynomial is likely to be far from singular. */
const TRIAL_POINTS = [1, -1, 0.6, -0.6, 1.7, -1.7];

/** The trial point at which the polynomial is best conditioned. */
export function bestRegularPoint(polynomial: MatrixPolynomial): number {
  const conditions = TRIAL_POINTS.map((re) =>
    conditionEstimate(combine(polynomial, weightsAt(polynomial, { re, im: 0 }))),
  );
  return TRIAL_POINTS[conditions.indexOf(Math.min(...conditions))];
}

const checkDl = /* @__PURE__ */ optionsChecker("dlPencil", {
  ansatz: /* @__PURE__ */ v.custom(
    (x) => Array.isArray(x) && x.length === 2 && x.every(Number.isFinite) && x.some(Boolean),
    "two real numbers, not both zero",
  ),
});

/**
 * The block symmetric pencil of a quadratic with the given ansatz vector (v₁, v₂). The point −v₂/v₁ must not be an
 * eigenvalue of the scaled quadratic; by default one is chosen that is not.
 */
export function dlPencil(options: { readonly ansatz?: Ansatz | undefined } = {}): Linearizer {
  checkDl(options);
  const { ansatz } = options;
  const excluded = (polynomial: MatrixPolynomial, [v1, v2]: Ansatz): boolean =>
    valueBackwardError(polynomial, { re: -v2 / v1, im: 0 }) <= errorGoal(polynomial);
  return {
    id: "dl-pencil",
    settings: options,
    stage: linearizeStage,
    summary: "A block symmetric pencil of a quadratic, which keeps symmetric coefficients symmetric.",
    reference:
      "Mackey, Mackey, Mehl and Mehrmann, 2006, Vector spaces of linearizations for matrix polynomials",
    unsuitable: (polynomial) =>
      unlessQuadratic(polynomial) ??
      (ansatz && excluded(polynomial, ansatz)
        ? "−v₂/v₁ is an eigenvalue. Choose another ansatz vector."
        : undefined),
    run(polynomial) {
      const [k, c, m] = polynomial.coefficients;
      const [v1, v2] = ansatz ?? [1, -bestRegularPoint(polynomial)];
      const blocks = (vectors: Matrix): Matrix[] => blocksOf(vectors, polynomial.size);
      return {
        a: fromBlocks([
          [add(scale(m, v2), c, -v1), scale(k, -v1)],
          [scale(k, -v1), scale(k, -v2)],
        ]),
        b: fromBlocks([
          [scale(m, v1), scale(m, v2)],
          [scale(m, v2), add(scale(c, v2), k, -v1)],
        ]),
        right: blocks,
        left: blocks,
        nullVectors: (basis, end) => powersAtEnd(polynomial, basis, end),
      };
    },
  };
}
