// Each entry of P(X) = 0, solved for the highest power of the same entry of X.
import {
  complexProduct,
  complexQuotient,
  complexSqrt,
  entry,
  multiply,
  setEntry,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { ONE, abs, minus, plus, plusTimes, timesReal } from "@rootsmith/core-linalg/internal";
import { monic, valueAt } from "./algebra.ts";
import { iterativeMethod, unlessInvertible, type SolventIterationOptions } from "./iteration.ts";
import { MARCOS, type SolventMethod } from "./stage.ts";

function power(z: Complex, k: number): Complex {
  let product = ONE;
  for (let i = 0; i < k; i++) product = complexProduct(product, z);
  return product;
}

function principalRoot(z: Complex, k: number): Complex {
  if (k <= 2) return k === 1 ? z : complexSqrt(z);
  const angle = Math.atan2(z.im + 0, z.re) / k;
  return timesReal({ re: Math.cos(angle), im: Math.sin(angle) }, abs(z) ** (1 / k));
}

/**
 * The coefficient of x_ij^r in p_ij, for i ≠ j and r = ⌈degree/2⌉. It counts the walks from i to j that take the
 * edge ij r times: an even degree leaves one spare step, a loop at i or j or a detour on the way back.
 */
function leadingCoefficient(c: readonly Matrix[], x: Matrix, square: Matrix, i: number, j: number): Complex {
  const degree = c.length - 1,
    r = Math.ceil(degree / 2);
  const back = entry(x, j, i);
  if (degree % 2 === 1) return power(back, r - 1);
  const loops = plus(entry(x, i, i), entry(x, j, j));
  const direct = complexProduct(power(back, r - 1), plusTimes(entry(c[degree - 1], i, i), loops, r));
  const detours = minus(entry(square, j, i), complexProduct(back, loops));
  return plusTimes(direct, complexProduct(power(back, r - 2), detours), r - 1);
}

/** One update of all entries of X for a monic polynomial, or `undefined` if an entry drops out of its equation. */
export function entrywiseUpdate(coefficients: readonly Matrix[], x: Matrix): Matrix | undefined {
  const n = x.rows,
    degree = coefficients.length - 1;
  const value = valueAt(coefficients, x),
    square = multiply(x, x),
    next = zeros(n, n, true);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const p = entry(value, i, j),
        own = entry(x, i, j);
      const q = i === j ? ONE : leadingCoefficient(coefficients, x, square, i, j);
      const k = i === j ? degree : Math.ceil(degree / 2);
      if (abs(q) === 0 && abs(p) > 0) return undefined;
      const { re, im } = abs(p) === 0 ? own : principalRoot(minus(power(own, k), complexQuotient(p, q)), k);
      setEntry(next, i, j, re, im);
    }
  }
  return next;
}

/** A fixed-point iteration on the entries. It converges linearly, and can reach a complex solvent from a real start. */
export function fixedPointEntrywise(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "fixed-point-entrywise",
      summary: "Solves each entry of P(X) = 0 for the highest power of the same entry of X.",
      reference: MARCOS,
      maxSteps: 2000,
      unsuitable: (problem) => unlessInvertible(problem, problem.polynomial.degree),
      *iterates({ polynomial }, start, context) {
        const coefficients = monic(polynomial.coefficients, { context });
        for (let x: Matrix | undefined = start; coefficients && x; x = entrywiseUpdate(coefficients, x))
          yield x;
      },
    },
    options,
  );
}
