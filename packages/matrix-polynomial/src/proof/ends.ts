// What the discs need when there are eigenvalues at 0 or ∞: a variable in which all are finite, and bases for the
// Jordan chains, which have too few eigenvectors.
import {
  UNIT_ROUNDOFF,
  add,
  addScaled,
  block,
  columns,
  complexQuotient,
  conditionEstimate,
  fromBlocks,
  identity,
  multiply,
  multiplyAdjoint,
  scale,
  setBlock,
  setEntry,
  svd,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { ONE, abs, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { combine, weightsAt } from "../measure/evaluate.ts";
import { companionMatrix } from "../pencil/monic.ts";
import { stacked } from "../solvents/algebra.ts";
import type { Columns, Normalized } from "./columns.ts";
import { gamma, sizes } from "./products.ts";
import { TINY, UP, type EigenvalueDisc, type ProofInput } from "./stage.ts";

/** The polynomial in a variable μ, and the maps between μ and λ. */
export interface Variable {
  readonly polynomial: MatrixPolynomial;
  readonly slack: Normalized["slack"];
  readonly fromValue: (value: Complex) => Complex;
  /** The exact μ of λ = 0. */
  readonly zero: number;
  /** A disc of λ that holds a disc of μ. */
  readonly toDisc: (disc: EigenvalueDisc) => EigenvalueDisc;
  /** A lower bound on |λ| where |μ| is at most the radius. */
  readonly beyond: (radius: number) => number;
}

/** Powers of two, so that their reciprocals are exact. */
const POLES = [1, -1, 0.5, -0.5, 2, -2];

/** λ = unit·μ or, if there are infinite eigenvalues, λ = unit·(pole + 1/μ), at the pole where P is best conditioned. */
export function finiteVariable({ polynomial, slack, steps }: ProofInput, context: Context): Variable {
  const { size, degree, norms, coefficients } = polynomial;
  const log = Math.round((Math.log2(norms[0]) - Math.log2(norms[degree])) / degree),
    unit = 2 ** log;
  const top = Math.round(Math.max(...norms.map((w, k) => Math.log2(w) + k * log)));
  const scaled = (a: Matrix, k: number): Matrix => scale(a, 2 ** (k * log - top));
  const inverts = steps.infinite.length > 0;
  const conditions = (inverts ? POLES : []).map((re) =>
    conditionEstimate(combine(polynomial, weightsAt(polynomial, { re: re * unit, im: 0 })), { context }),
  );
  const pole = inverts ? POLES[conditions.indexOf(Math.min(...conditions))] : 0;
  const inverted = (list: Matrix[], shift: number): Matrix[] => {
    for (let i = 0; inverts && i < degree; i++)
      for (let k = degree - 1; k >= i; k--) addScaled(list[k], list[k + 1], shift);
    return inverts ? list.reverse() : list;
  };
  const terms = coefficients.map(scaled);
  const errors = terms.map((a, k) => {
    const error = add(scaled(slack[k] ?? zeros(size, size), k), sizes(a), inverts ? gamma(degree) : 0);
    return { ...error, re: error.re.map((x) => x * UP + TINY) };
  });
  return {
    polynomial: matrixPolynomial(inverted(terms, pole), { context }),
    slack: inverted(errors, Math.abs(pole)),
    fromValue: ({ re, im }) =>
      inverts
        ? complexQuotient(ONE, { re: re / unit - pole, im: im / unit })
        : { re: re / unit, im: im / unit },
    zero: inverts ? -1 / pole : 0,
    toDisc(disc) {
      const [length, { re, im }] = [abs(disc) / UP, inverts ? complexQuotient(ONE, disc) : disc];
      const inner = length > disc.radius ? disc.radius / (length * (length - disc.radius)) : Infinity;
      const radius = inverts ? inner + 16 * UNIT_ROUNDOFF * (Math.abs(pole) + 1 / length) : disc.radius;
      return {
        re: (pole + re) * unit,
        im: im * unit,
        radius: radius * unit * UP + 2 * Number.MIN_VALUE,
        count: disc.count,
      };
    },
    beyond: (radius) => (unit * (1 / (radius * UP) - Math.abs(pole))) / UP,
  };
}

/** Σ Aₖ·X·(center + N)ᵏ ≈ 0, where N is strictly block upper triangular, with `depth` blocks. */
export interface Chains {
  readonly center: number;
  readonly x: Matrix;
  readonly nilpotent: Matrix;
  readonly depth: number;
}

/** The Jordan chains at a real point, by the staircase of the companion matrix with the given steps. */
export function chainsAt(
  { coefficients, size }: MatrixPolynomial,
  center: number,
  steps: readonly number[],
  context: Context,
): Chains | undefined {
  const options = { context },
    matrix = companionMatrix(coefficients, options),
    order = matrix.rows;
  if (!isFiniteMatrix(matrix)) return undefined;
  addScaled(matrix, identity(order), -center);
  const found: Matrix[] = [];
  let frame: Matrix | undefined;
  for (const count of steps) {
    const { v } = svd(
      frame ? multiplyAdjoint(frame, multiply(matrix, frame, options), options) : matrix,
      options,
    );
    const turned = frame ? multiply(frame, v, options) : v;
    found.push(columns(turned, v.cols - count, v.cols));
    frame = columns(turned, 0, v.cols - count);
  }
  const basis = fromBlocks([found]),
    nilpotent = multiplyAdjoint(basis, multiply(matrix, basis, options), options);
  for (let step = 0, first = 0; step < steps.length; first += steps[step++])
    setBlock(nilpotent, first, first, zeros(basis.cols - first, steps[step]));
  return { center, x: block(basis, order - size, 0, size, basis.cols), nilpotent, depth: steps.length };
}

/** The columns of Jordan chains: as those of an eigenpair, with the matrix center + N for λ. */
export function chainColumns(
  { coefficients, slack, exponents, lost }: Normalized,
  { center, x, nilpotent }: Chains,
  context: Context,
): Columns {
  const options = { context },
    { rows: n, cols } = x,
    degree = coefficients.length - 1;
  const t = scale(nilpotent, 1);
  for (let j = 0; j < cols; j++) setEntry(t, j, j, center);
  const [powers, bounds] = [[x], [sizes(x)]];
  for (let k = 0; k < degree; k++) {
    powers.push(multiply(powers[k], t, options));
    bounds.push(multiply(bounds[k], sizes(t), options));
  }
  const rounding = 2 * (degree * gamma(cols) + gamma(n + degree));
  const top = Math.max(...exponents.slice(1, center === 0 ? 3 : undefined));
  // Aₖ·X·Tˡ in the scale of the basis, and a bound on its error.
  const image = (k: number, l: number): Matrix[] => {
    const doubt = add(slack[k] ?? zeros(n, n), sizes(coefficients[k]), rounding);
    const error = multiply({ ...doubt, re: doubt.re.map((e) => e + lost) }, bounds[l], options);
    return [multiply(coefficients[k], powers[l], options), error].map((a) =>
      scale(a, 2 ** (exponents[k] - top)),
    );
  };
  const blocks = Array.from({ length: degree }, (_, k) =>
    k === degree - 1
      ? image(degree, k)
      : [powers[k], scale(bounds[k], rounding)].map((a) => scale(a, 2 ** (exponents[k + 1] - top))),
  ).reverse();
  const [residual, error] = coefficients
    .map((_, k) => image(k, k))
    .reduce((sum, term) => sum.map((a, part) => add(a, term[part])));
  const ones = { ...zeros(cols, 1), re: new Float64Array(cols).fill(2) };
  return {
    basis: stacked(blocks.map(([a]) => a)),
    basisError: multiply(stacked(blocks.map(([, e]) => e)), ones).re.map((e) => e + cols * TINY),
    residual,
    residualError: { ...error, re: error.re.map((e) => e + TINY) },
  };
}
