// The response of M·q″ + C·q′ + K·q = f, in frequency and in time.
import {
  add,
  addScaledColumns,
  block,
  complexProduct,
  conditionEstimate,
  copy,
  entry,
  fromRows,
  multiply,
  multiplyAdjoint,
  normalizeColumns,
  qz,
  scale,
  solve,
  solveTriangular,
  toRows,
  transpose,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, isFiniteMatrix, timesReal } from "@rootsmith/core-linalg/internal";
import type { Scalar } from "@rootsmith/polynomial";
import { RootsmithError, createContext, type RunOptions } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { errorGoal } from "../measure/errors.ts";
import { polyeig } from "../polyeig.ts";
import { solventPencil, stacked } from "../solvents/algebra.ts";
import { checkFields, mapWithProgress, readColumn, readQuadratic, readReals } from "./input.ts";

/** Past this condition number of the modes, their sum would lose more than seven digits. */
const WORST_MODES = 1e7;

/** The frequency at which mass and stiffness balance. */
function naturalScale({ norms }: MatrixPolynomial): number {
  return norms[0] > 0 && norms[2] > 0 ? Math.sqrt(norms[0]) / Math.sqrt(norms[2]) : 1;
}

/**
 * The amplitudes Q(iω)⁻¹·load of the steady response to load·e^{iωt}, one list to each angular frequency ω. One
 * generalized Schur form serves all, at O(n²) each. A frequency that is an eigenvalue to working precision is refused.
 */
export function frequencyResponse(
  input: MatrixPolynomialInput,
  options: RunOptions & { readonly load: readonly Scalar[]; readonly angularFrequencies: ArrayLike<number> },
): { amplitudes: Complex[][] } {
  checkFields("frequencyResponse", options, ["load", "angularFrequencies"]);
  const context = createContext(options);
  const quadratic = readQuadratic("frequencyResponse", input, context);
  const { size: n, coefficients, norms } = quadratic;
  const load = readColumn(options.load, n, "load"),
    omegas = readReals(options.angularFrequencies, "angularFrequencies");
  const gamma = naturalScale(quadratic);
  const delta = 1 / (Math.max(...norms.map((w, k) => w * gamma ** k)) || 1);
  const { a, b } = solventPencil(coefficients.map((c, k) => copy(scale(c, delta * gamma ** k), true)));
  const { s, t, q, z } = qz(a, b, { context });
  const top = block(z, 0, 0, n, 2 * n);
  const amplitudes = mapWithProgress("frequency-response", omegas, context, (omega) => {
    const shifted = add(scale(s, -1), t, 0, omega / gamma);
    const solved = (force: Matrix): Matrix =>
      multiply(
        top,
        solveTriangular(shifted, multiplyAdjoint(q, stacked([zeros(n, 1), scale(force, delta)]))),
      );
    const resonant = Array.from({ length: 2 * n }, (_, j) => j).some(
      (j) =>
        abs(entry(shifted, j, j)) <=
        errorGoal(quadratic) * Math.max(abs(entry(s, j, j)), omega === 0 ? 1 : 0),
    );
    const x = resonant ? undefined : solved(load);
    if (!x || !isFiniteMatrix(x))
      throw invalid(
        `The angular frequency ${omega} is a resonance without damping: the response is unbounded.`,
      );
    // One step of refinement on the quadratic itself undoes what the linearization loses.
    const image = coefficients
      .map((c) => multiply(c, x))
      .reduceRight((sum, term) => add(term, sum, 0, omega));
    return toRows(add(x, solved(add(load, image, -1)))).flat();
  });
  return { amplitudes };
}

/**
 * The free motion q(t) of a real system from its position and velocity at t = 0, one list to each time, as a sum of
 * modes at O(n²) each. It refuses a singular mass, and modes that are not independent, as at critical damping.
 */
export function odeResponse(
  input: MatrixPolynomialInput,
  options: RunOptions & {
    readonly position: ArrayLike<number>;
    /** Default 0. */
    readonly velocity?: ArrayLike<number>;
    readonly times: ArrayLike<number>;
  },
): { positions: number[][] } {
  checkFields("odeResponse", options, ["position", "velocity", "times"]);
  const context = createContext(options);
  const quadratic = readQuadratic("odeResponse", input, context);
  const n = quadratic.size,
    gamma = naturalScale(quadratic);
  const refusal = (why: string): RootsmithError =>
    new RootsmithError("unsuitable-method", `odeResponse cannot take this input: ${why}`);
  if (!quadratic.real) throw refusal("the coefficients are not real.");
  const position = readColumn(readReals(options.position, "position"), n, "position");
  const velocity = readColumn(readReals(options.velocity ?? new Float64Array(n), "velocity"), n, "velocity");
  const moments = readReals(options.times, "times");
  const { timeLimit, onProgress } = options;
  const { eigenvalues } = polyeig(input, { vectors: "right", timeLimit, onProgress });
  if (eigenvalues.length < 2 * n) throw refusal("the mass matrix is singular.");
  const shapes = transpose(fromRows(eigenvalues.map(({ right = [] }) => right)));
  const rates = zeros(n, 2 * n, true);
  addScaledColumns(
    rates,
    shapes,
    eigenvalues.map((z) => timesReal(z, 1 / gamma)),
  );
  const states = normalizeColumns(stacked([shapes, rates]));
  if (!(conditionEstimate(states, { context }) <= WORST_MODES))
    throw refusal("its modes are not independent, as with critical damping or an undamped rigid motion.");
  const shares = solve(states, stacked([position, scale(velocity, 1 / gamma)]), { context });
  const modes = block(states, 0, 0, n, 2 * n);
  const positions = mapWithProgress("ode-response", moments, context, (time) => {
    const weights = eigenvalues.map(({ re, im }, j) => [
      complexProduct(
        entry(shares, j, 0),
        timesReal({ re: Math.cos(im * time), im: Math.sin(im * time) }, Math.exp(re * time)),
      ),
    ]);
    const motion = multiply(modes, fromRows(weights));
    if (!isFiniteMatrix(motion))
      throw new RootsmithError("limit-exceeded", `The motion overflows at time ${time}.`);
    return Array.from(motion.re);
  });
  return { positions };
}
