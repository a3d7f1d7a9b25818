// Newton's method for P(X) = 0, in four forms.
import { add, dot, eigenvalues, multiply, norm, scale, zeros, type Matrix } from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { positiveNumber } from "@rootsmith/strategy/internal";
import { MOST_UNKNOWNS, reshaped, valueAt } from "./algebra.ts";
import { iterativeMethod, type Iteration, type SolventIterationOptions } from "./iteration.ts";
import { kroneckerDerivative, schurDerivative, type Derivative } from "./newton-step.ts";
import { MARCOS, type SolventMethod } from "./stage.ts";

/** Options of the Newton forms with a line search. */
export interface LineSearchOptions extends SolventIterationOptions {
  /** The search is used when the full step leaves ‖P(X)‖ above this. Default 0.1. */
  readonly searchAbove?: number | undefined;
}

/** A search that ends below this length has stalled, and the full step is taken. */
const STALLED = 1e-4;

/** The real parts of the roots of Σ gₖ·tᵏ. */
function rootPlaces(g: readonly number[]): number[] {
  const largest = Math.max(...g.map(Math.abs));
  const degree = g.findLastIndex((c) => Math.abs(c) > 1e-30 * largest);
  if (degree < 1) return [];
  const companion = zeros(degree, degree);
  for (let k = 0; k < degree; k++) {
    companion.re[k * degree] = -g[degree - 1 - k] / g[degree];
    if (k > 0) companion.re[k + (k - 1) * degree] = 1;
  }
  return isFiniteMatrix(companion) ? eigenvalues(companion).map(({ re }) => re) : [];
}

/** The t in (0, 2] that minimises ‖P(X + tH)‖², a polynomial in t of twice the degree. */
function stepLength(coefficients: readonly Matrix[], x: Matrix, h: Matrix, context: Context): number {
  let terms = coefficients.slice(-1);
  for (let k = coefficients.length - 2; k >= 0; k--) {
    const byH = [coefficients[k], ...terms.map((term) => multiply(term, h, { context }))];
    terms = byH.map((part, j) => (j < terms.length ? add(part, multiply(terms[j], x, { context })) : part));
  }
  const largest = Math.max(...terms.map((term) => norm(term)));
  const flat = terms.map((term) => reshaped(scale(term, 1 / largest), x.rows ** 2));
  const slope = new Array<number>(2 * terms.length - 2).fill(0);
  for (const [i, a] of flat.entries())
    for (const [j, b] of flat.entries()) if (i + j > 0) slope[i + j - 1] += (i + j) * dot(a, b).re;
  const lengths = [1, 2, ...rootPlaces(slope).filter((t) => t > 0 && t < 2)];
  const sizes = lengths.map((t) => norm(terms.reduceRight((sum, term) => add(term, sum, t))));
  const best = lengths[sizes.indexOf(Math.min(...sizes))];
  return best > STALLED ? best : 1;
}

function newtonIterates(
  derivative: Derivative,
  searchAbove = Infinity,
  twice = false,
): Iteration["iterates"] {
  return function* ({ polynomial: { coefficients } }, start, context) {
    for (let x = start; ;) {
      yield x;
      const correct = derivative(coefficients, x, { context });
      const h = correct(valueAt(coefficients, x, { context }));
      if (!h) return;
      const full = add(x, h);
      const left = searchAbove < Infinity ? valueAt(coefficients, full, { context }) : undefined;
      if (left && norm(left) > searchAbove) x = add(x, h, stepLength(coefficients, x, h, context));
      else {
        const second = twice && left ? correct(left) : undefined;
        x = second ? add(full, second) : full;
      }
    }
  };
}

/** Newton's method, with each correction from a Schur form of the iterate. O(n⁴) a step. */
export function newtonSchur(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "newton-schur",
      summary: "Newton's method for a solvent, with corrections from a Schur form of the iterate.",
      reference:
        "Kratz and Stickel, 1987, Numerical solution of matrix polynomial equations by Newton's method",
      maxSteps: 100,
      iterates: newtonIterates(schurDerivative),
    },
    options,
  );
}

/** The iterates of {@link newtonSchur} from one system of size n². O(n⁶) a step, for n up to 40. */
export function newtonKronecker(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "newton-kronecker",
      summary: "Newton's method for a solvent, with corrections from one system of size n².",
      reference: MARCOS,
      maxSteps: 100,
      unsuitable: ({ polynomial: { size } }) =>
        size ** 2 > MOST_UNKNOWNS ? `it is for sizes up to ${Math.sqrt(MOST_UNKNOWNS)}.` : undefined,
      iterates: newtonIterates(kroneckerDerivative),
    },
    options,
  );
}

/** Newton's method with the step length that minimises the residual. The default when a start is given. */
export function newtonLineSearch(options: LineSearchOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "newton-line-search",
      summary: "Newton's method for a solvent, with an exact line search far from it.",
      reference: MARCOS,
      maxSteps: 100,
      schemas: { searchAbove: positiveNumber() },
      iterates: (...start) => newtonIterates(schurDerivative, options.searchAbove ?? 0.1)(...start),
    },
    options,
  );
}

/** As {@link newtonLineSearch}, but near the solvent each derivative serves two corrections. */
export function newtonTwoStep(options: LineSearchOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "newton-two-step",
      summary: "Newton's method with a line search, using each derivative twice near the solvent.",
      reference: MARCOS,
      maxSteps: 100,
      schemas: { searchAbove: positiveNumber() },
      iterates: (...start) => newtonIterates(schurDerivative, options.searchAbove ?? 0.1, true)(...start),
    },
    options,
  );
}
