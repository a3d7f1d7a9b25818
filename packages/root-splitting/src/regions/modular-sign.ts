// Cardinal's iteration on polynomials modulo p. Multiplication by one of them is a matrix X that commutes with the
// companion matrix. With Z₊ and Z₋ the cyclic shifts whose corner is 1 and −1, its displacement Z₊X − XZ₋ = g·hᵀ has
// rank 2. So the thin matrices g and h stand for X, and Fourier transforms make it Cauchy-like.
import {
  add,
  block,
  columns,
  complexProduct,
  complexQuotient,
  conjugate,
  diagonal,
  entry,
  fft,
  fromBlocks,
  inverseFft,
  luSolve,
  multiply,
  norm,
  qr,
  qrQ,
  qrR,
  realPart,
  scale,
  subtract,
  svd,
  transpose,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { polar } from "@rootsmith/core-linalg/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { signStage, type SignProblem } from "../stages.ts";
import { cauchyLikeLu, complexZeros, type ComplexMatrix } from "./cauchy-like.ts";
import { DEFAULT_STEPS, isSettled, PAN } from "./sign.ts";

/** The structure does not survive balancing, so the balancing may span only so many bits. */
const WIDEST_BALANCING = 16;
/** Rounding raises the rank above 2. Cutting it back to 2 magnifies the errors at every step, so more columns are kept. */
const RANK = 16;

/** The matrix whose displacement is g·hᵀ. */
interface Generators {
  readonly g: Matrix;
  readonly h: Matrix;
}

function vectorOf(n: number, at: (k: number) => Complex): ComplexMatrix {
  const x = complexZeros(n, 1);
  for (let k = 0; k < n; k++) ({ re: x.re[k], im: x.im[k] } = at(k));
  return x;
}

const beside = (...parts: Matrix[]): Matrix => fromBlocks([parts]);
const unit = (n: number, place: number): Matrix => ({
  ...zeros(n, 1),
  re: new Float64Array(n).fill(1, place, place + 1),
});

/** Each column, with entry k times θᵏ to the power `before`, transformed, and then times θᵏ to the power `after`; θⁿ = −1. */
function transformed(x: Matrix, before: number, transform: typeof fft, after = 0): ComplexMatrix {
  const twisted = (y: Matrix, j: number, power: number): ComplexMatrix =>
    vectorOf(y.rows, (k) => complexProduct(entry(y, k, j), polar(1, (-power * Math.PI * k) / y.rows)));
  const parts = Array.from({ length: x.cols }, (_, j) => {
    const y = twisted(x, j, before);
    transform(y.re, y.im);
    return twisted(y, 0, after);
  });
  return beside(...parts) as ComplexMatrix;
}

/** With a the monic coefficients and e the last unit vector, the displacement is (a + e₀)·eᵀX − X(a − e₀)·eᵀ. */
function generatorsOf(x: Matrix, { degree: n, re, im }: FloatPolynomial): Generators {
  const at = (k: number): Complex => ({ re: re[k], im: im?.[k] ?? 0 });
  const complex = vectorOf(n, (k) => complexQuotient(at(k), at(n)));
  const monic = im ? complex : realPart(complex);
  return {
    g: beside(add(monic, unit(n, 0)), multiply(x, subtract(unit(n, 0), monic))),
    h: beside(transpose(block(x, n - 1, 0, 1, n)), unit(n, n - 1)),
  };
}

/** Each column follows from the one before. The first is half the sum of the displacement along its cycle. */
function matrixOf({ g, h }: Generators): Matrix {
  const n = g.rows;
  const { re, im } = multiply(g, transpose(h));
  const solved = (moved: Float64Array): Float64Array => {
    const x = new Float64Array(n * n);
    for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) x[i] += moved[((i + j + 1) % n) + j * n] / 2;
    for (let j = 0; j + 1 < n; j++)
      for (let i = 0; i < n; i++) x[i + (j + 1) * n] = x[((i + n - 1) % n) + j * n] - moved[i + j * n];
    return x;
  };
  return { rows: n, cols: n, re: solved(re), im: im && solved(im) };
}

/** In O(n²), with two more columns; `undefined` if there is none. */
function inverseOf({ g, h }: Generators, context: Context): Generators | undefined {
  const { rows: n, cols } = g;
  const [first, last] = [unit(n, 0), unit(n, n - 1)];
  const nodes = (offset: number): ComplexMatrix =>
    vectorOf(n, (k) => polar(1, (-Math.PI * (2 * k + offset)) / n));
  const factored = cauchyLikeLu(
    transformed(g, 0, fft),
    transformed(h, -1, inverseFft),
    nodes(0),
    nodes(1),
    context,
  );
  if (factored.singular) return undefined;
  const inField = (x: Matrix): Matrix => (g.im || h.im ? x : realPart(x));
  const right = inField(
    transformed(luSolve(factored, transformed(beside(g, first), 0, fft)), 0, inverseFft, -1),
  );
  const left = inField(
    transformed(
      conjugate(
        luSolve(factored, conjugate(transformed(beside(h, last), -1, inverseFft)), { adjoint: true }),
      ),
      0,
      fft,
    ),
  );
  if (!Number.isFinite(norm(right) * norm(left))) return undefined;
  // For Y = X⁻¹ the displacement is −Yg·hᵀY + 2e₀·eᵀY + 2Ye₀·eᵀ.
  return {
    g: beside(scale(columns(right, 0, cols), -1), scale(first, 2), columns(right, cols)),
    h: beside(left, scale(last, 2)),
  };
}

/** (x + sign·y)/2, cut to the largest singular values of its displacement. The others are rounding errors. */
function halfSum(x: Generators, y: Generators, sign: 1 | -1): Generators {
  const [left, right] = [qr(beside(scale(x.g, 0.5), scale(y.g, sign / 2))), qr(beside(x.h, y.h))];
  const { u, values, v } = svd(multiply(qrR(left), transpose(qrR(right))));
  const rank = Math.min(RANK, values.length);
  return {
    g: multiply(qrQ(left), columns(u, 0, rank)),
    h: multiply(qrQ(right), multiply(conjugate(columns(v, 0, rank)), diagonal(values.subarray(0, rank)))),
  };
}

/** Entry (i, j) times 2^(direction·(logScales[i] − logScales[j])). */
function rescaled({ rows: n, re, im }: Matrix, logScales: Float64Array, direction: 1 | -1): Matrix {
  const scales = logScales.map((log) => 2 ** (direction * (log - logScales[0])));
  const of = (part: Float64Array): Float64Array =>
    part.map((x, at) => (x * scales[at % n]) / scales[Math.floor(at / n)]);
  return { rows: n, cols: n, re: of(re), im: im && of(im) };
}

function declines({ companion }: SignProblem): string | undefined {
  if (!companion) return "it needs a function of a companion matrix.";
  return Math.max(...companion.logScales) - Math.min(...companion.logScales) > WIDEST_BALANCING
    ? "the coefficients differ too much in size. Use cardinal-sign."
    : undefined;
}

/**
 * Cardinal's iteration f ← (f + 1/f)/2 modulo p, on the generators of their displacement: O(n²) a step, and O(n) numbers for
 * the iterate (Pan's theorem 4.1 and algorithm 6.1).
 */
export function modularSign(
  options: { readonly maxSteps?: number | undefined } = {},
): StrategyOf<typeof signStage> {
  optionsChecker("modular-sign", { maxSteps: wholeNumber(1) })(options);
  return {
    id: "modular-sign",
    stage: signStage,
    settings: options,
    summary: "Cardinal's iteration on polynomials modulo p, in O(n²) a step.",
    reference: PAN,
    unsuitable: declines,
    run(matrix, context) {
      if (!matrix.companion) return undefined;
      const { polynomial, logScales } = matrix.companion;
      const written = (generators: Generators): Matrix =>
        rescaled(transpose(matrixOf(generators)), logScales, 1);
      let x = generatorsOf(transpose(rescaled(matrix, logScales, -1)), polynomial);
      for (let step = 0, before = Infinity; step < (options.maxSteps ?? DEFAULT_STEPS); step++) {
        const inverse = inverseOf(x, context);
        if (!inverse) break;
        const next = halfSum(x, inverse, 1);
        const change = norm(halfSum(x, inverse, -1).h) / norm(next.h);
        context.step();
        context.observe?.(written(next));
        if (isSettled(change, before)) return written(next);
        [x, before] = [next, change];
      }
      return undefined;
    },
  };
}
