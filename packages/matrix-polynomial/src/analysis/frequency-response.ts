// The steady response of M·q″ + C·q′ + K·q = load·e^{iωt}.
import {
  add,
  block,
  copy,
  entry,
  multiply,
  multiplyAdjoint,
  qz,
  scale,
  solveTriangular,
  toRows,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { Scalar } from "@rootsmith/polynomial";
import { createContext } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { errorGoal } from "../measure/errors.ts";
import { solventPencil, stacked } from "../solvents/algebra.ts";
import { checkFields, mapWithProgress, readColumn, readQuadratic, readReals } from "./input.ts";

import {
  pipeline,
  type CallOptions,
  type Context,
  type Pipeline,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import { selectMethod } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { naturalScale } from "../measure/evaluate.ts";
import { complexListShape } from "../shapes.ts";

/** A quadratic, a load, and the angular frequencies at which it acts. */
export interface ForcedMotion {
  readonly quadratic: MatrixPolynomial;
  readonly load: Matrix;
  readonly angularFrequencies: readonly number[];
}

/** Takes a quadratic, a load and angular frequencies, and gives the complex amplitudes at each. */
export const frequencyResponseStage: Stage<"frequency-response", ForcedMotion, Complex[][]> = {
  family: "eigenvalues",
  name: "frequency-response",
  shape: ({ load, angularFrequencies }) =>
    v.pipe(v.array(complexListShape(load.rows)), v.length(angularFrequencies.length)),
};

function bySchurForm({ quadratic, load, angularFrequencies }: ForcedMotion, context: Context): Complex[][] {
  const { size: n, coefficients, norms } = quadratic;
  const gamma = naturalScale(quadratic);
  const delta = 1 / (Math.max(...norms.map((w, k) => w * gamma ** k)) || 1);
  const { a, b } = solventPencil(coefficients.map((c, k) => copy(scale(c, delta * gamma ** k), true)));
  const { s, t, q, z } = qz(a, b, { context });
  const top = block(z, 0, 0, n, 2 * n);
  return mapWithProgress(angularFrequencies, context, (omega) => {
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
}

/** The default method of `frequencyResponse`. */
export const schurResponse: Pipeline<"frequency-response", ForcedMotion, Complex[][], object> =
  /* @__PURE__ */ pipeline(
    {
      id: "frequency-response",
      stage: frequencyResponseStage,
      summary: "One generalized Schur form, then a triangular solve for each frequency.",
    },
    {},
    () => bySchurForm,
  );

/**
 * The amplitudes Q(iω)⁻¹·load of the steady response to load·e^{iωt}, one list to each angular frequency ω. One
 * generalized Schur form serves all, at O(n²) each. A frequency that is an eigenvalue to working precision is refused.
 */
export function frequencyResponse(
  input: MatrixPolynomialInput,
  options: CallOptions<StrategyOf<typeof frequencyResponseStage>, object> & {
    readonly load: readonly Scalar[];
    readonly angularFrequencies: ArrayLike<number>;
  },
): { amplitudes: Complex[][] } {
  checkFields("frequencyResponse", options, ["load", "angularFrequencies"]);
  const method = selectMethod("frequencyResponse", schurResponse, options);
  const context = createContext(options);
  const quadratic = readQuadratic("frequencyResponse", input, context);
  const load = readColumn(options.load, quadratic.size, "load"),
    angularFrequencies = readReals(options.angularFrequencies, "angularFrequencies");
  return { amplitudes: context.run(method, { quadratic, load, angularFrequencies }) };
}
