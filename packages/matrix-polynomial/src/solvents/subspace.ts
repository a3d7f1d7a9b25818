// The solvent with given eigenvalues, from a deflating subspace of the companion pencil.
import {
  UNIT_ROUNDOFF,
  add,
  block,
  columnNorms,
  copy,
  fromBlocks,
  norm,
  qz,
  realPart,
  reorderQz,
  scale,
  singularValues,
  transpose,
  type GeneralizedSchur,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, isFiniteMatrix, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { matchValues } from "../matching.ts";
import { rescaled, spreadOf } from "../solvers/balance.ts";
import { matchedUnits } from "../solvers/matched-units.ts";
import { leftDivide, residualsAt, rightDivide, solventPencil, valueAt } from "./algebra.ts";
import { schurDerivative } from "./newton-step.ts";
import { cutClusters, eigenpairCheck, isSelfConjugate, type Spectral } from "./selection.ts";
import { failure, type SolventOutcome } from "./stage.ts";
import { EVEN_ENOUGH, similar } from "./units.ts";

/** Thresholds for σ, the least singular value of the subspace's top block. ‖X‖ is about 1/σ times its eigenvalues. */
const NO_SOLVENT = 1e-14;
const DOUBTFUL = 1e-11;
const ILL_CONDITIONED = 1e-7;
/** Rounding splits a Jordan chain, and so makes large false solvents where a multiple eigenvalue is cut. */
const FALSE_AT_A_CUT = 1e-3;
const WORST_RESIDUAL = 1e-11;
const WORST_EIGENPAIR = 1e-8;
const MOST_POLISHING_STEPS = 5;

/**
 * The polynomial in λ/2^exponent, in the units that are even at that modulus, and the factors of its columns. Those
 * of the rows change no solvent.
 */
function evenAt(
  { coefficients, norms, size }: MatrixPolynomial,
  exponent: number,
  context: Context,
): { c: Matrix[]; cols: Float64Array } {
  const top = Math.round(Math.max(...norms.map((w, k) => Math.log2(w) + k * exponent)));
  const terms = coefficients.map((c, k) => (norms[k] === 0 ? c : scale(c, 2 ** (k * exponent - top))));
  const matched = matchedUnits(terms, context, 0)?.cols;
  const ones = new Float64Array(size).fill(1);
  const cols = matched && spreadOf(matched) >= EVEN_ENOUGH ? matched : ones;
  const lengths = columnNorms(transpose(fromBlocks([terms.map((c) => rescaled(c, ones, cols))])));
  const rows = lengths.map((w) => (w > 1e-300 ? 2 ** -Math.round(Math.log2(w)) : 1));
  return { c: terms.map((c) => rescaled(c, rows, cols)), cols };
}

/** A complex copy with each entry changed at random by a few dozen roundoffs. */
function shaken(a: Matrix, context: Context): Matrix {
  const result = copy(a, true),
    noise = (): number => 128 * UNIT_ROUNDOFF * (context.random() - 0.5);
  for (let p = 0; p < a.re.length; p++) {
    const size = Math.abs(a.re[p]) + Math.abs(a.im?.[p] ?? 0);
    result.re[p] += size * noise();
    if (result.im) result.im[p] += size * noise();
  }
  return result;
}

/** The size of the chosen eigenvalues or, if all are zero, another natural scale. */
function scaleOf({ values, polynomial: { norms, degree } }: Spectral, chosen: readonly number[]): number {
  const sizes = [
    Math.max(...chosen.map((j) => abs(values[j]))),
    ...values.map(abs),
    (norms[0] / norms[degree]) ** (1 / degree),
  ];
  return sizes.find((size) => size > 0 && size < Infinity) ?? 1;
}

/** Newton steps, for as long as they are small and lower the residual. */
export function polished(
  coefficients: readonly Matrix[],
  first: Matrix,
  goal: number,
  context: Context,
): Matrix {
  let x = first,
    residuals = residualsAt(coefficients, x, { context });
  for (let step = 0; step < MOST_POLISHING_STEPS && residuals.relative > goal; step++) {
    const h = schurDerivative(coefficients, x, { context })(valueAt(coefficients, x, { context }));
    if (!h || norm(h) > 0.1 * norm(x)) break;
    const next = add(x, h),
      after = residualsAt(coefficients, next, { context });
    if (!(after.relative < residuals.relative)) break;
    [x, residuals] = [next, after];
    context.step();
  }
  return x;
}

/** Makes the function from places in the spectrum to their solvent. Choices of like size share one QZ run. */
export function subspaceSolver(
  spectral: Spectral,
  context: Context,
): (chosen: readonly number[]) => SolventOutcome {
  const { polynomial, values } = spectral;
  const { size: n, degree, real } = polynomial;
  const forms = new Map<string, GeneralizedSchur>(),
    scalings = new Map<number, ReturnType<typeof evenAt>>();

  const direct = (
    c: Matrix[],
    exponent: number,
    chosen: readonly number[],
    shake = 0,
  ): [Matrix | undefined, number] => {
    if (degree === 1) return [leftDivide(c[1], scale(c[0], -1), { context }), 1];
    const key = `${exponent} ${shake}`;
    let form = forms.get(key);
    if (!form) {
      const { a, b } = solventPencil(c.map((part) => (shake > 0 ? shaken(part, context) : copy(part, true))));
      forms.set(key, (form = qz(a, b, { context })));
    }
    const { alpha, beta } = form;
    const own = alpha.map((z, j) => (beta[j] === 0 ? { re: Infinity, im: 0 } : timesReal(z, 1 / beta[j])));
    const leading = new Set(
      matchValues(
        chosen.map((j) => timesReal(values[j], 2 ** -exponent)),
        own,
      ),
    );
    const { z } = reorderQz(
      form,
      own.map((_, j) => leading.has(j)),
      { context },
    );
    const top = block(z, 0, 0, n, n);
    return [rightDivide(block(z, n, 0, n, n), top, { context }), singularValues(top, { context })[n - 1]];
  };

  return (chosen) => {
    const exponent = Math.round(Math.log2(scaleOf(spectral, chosen)));
    const { c, cols } = scalings.get(exponent) ?? evenAt(polynomial, exponent, context);
    scalings.set(exponent, { c, cols });
    const cut = cutClusters(spectral, chosen).length > 0;
    const [raw, sigma] = direct(c, exponent, chosen);
    if (cut && (!raw || sigma < FALSE_AT_A_CUT)) {
      return failure(
        "undetermined",
        "The selection takes only some copies of a multiple eigenvalue, and no solvent was found for it.",
      );
    }
    // Ill-conditioned eigenvectors lift a σ of 0 far above u. Such a σ changes with the last bits of the data.
    const isNoise = (): boolean =>
      [1, 2].some((shake) => Math.abs(direct(c, exponent, chosen, shake)[1] - sigma) > sigma / 2);
    if (!raw || sigma < NO_SOLVENT || (sigma < ILL_CONDITIONED && isNoise()))
      return failure(
        "does-not-exist",
        "The eigenvectors of the selected eigenvalues are linearly dependent.",
      );

    const relative = (x: Matrix): number => residualsAt(c, x, { context }).relative;
    const isReal =
      real &&
      isSelfConjugate(chosen.map((j) => values[j])) &&
      (!cut || relative(realPart(raw)) <= Math.max(1e-13, 100 * relative(raw)));
    // A step costs O(n⁴), and at a cut its system is singular: neither is worth the last bit.
    const goal = UNIT_ROUNDOFF * Math.max(cut ? 100 : 1, n / 4);
    const best = polished(c, isReal ? realPart(raw) : raw, goal, context);
    const nothing = norm(c[0]) === 0 && norm(best) < 1e-12;
    const x = scale(similar(best, cols), nothing ? 0 : 2 ** exponent);
    if (!(nothing || relative(best) <= WORST_RESIDUAL) || !isFiniteMatrix(x))
      return failure("not-converged", "The subspace gave no matrix with a small residual.");

    const found = [
      { x, eigenvalueError: Math.max(UNIT_ROUNDOFF / sigma ** 2, cut ? UNIT_ROUNDOFF ** 0.5 : 0) },
    ];
    const faithful = eigenpairCheck(polynomial, x, context).error <= WORST_EIGENPAIR;
    if (faithful && sigma >= ILL_CONDITIONED) return { status: "ok", found };
    if (!faithful && sigma < DOUBTFUL)
      return failure(
        "undetermined",
        "The selected eigenvectors are too nearly dependent to tell if there is a solvent.",
      );
    const reason =
      "The matrix is far larger than some of its eigenvalues, which are therefore inaccurate. There may be no exact solvent near it.";
    return { status: "ill-conditioned", found, reason };
  };
}
