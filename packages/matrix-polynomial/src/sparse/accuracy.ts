// A small backward error is not a small error. Each sparse eigenvalue is checked on the scalar polynomial yᴴ·P(λ)·x,
// whose coefficients are summed precisely. Its root is right to second order in the errors of the vectors.
import {
  UNIT_ROUNDOFF,
  addScaled,
  columns,
  complexProduct,
  complexQuotient,
  conjugate,
  dot,
  norm,
  sparseMultiply,
  zeros,
  type Complex,
  type Matrix,
  type SparseMatrix,
} from "@rootsmith/core-linalg";
import { ZERO, abs, minus, plus } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { weightsAt } from "../measure/evaluate.ts";
import { fitsDense, type Eigenproblem } from "../problem.ts";
import { preciseMultiply, termSize } from "./precise.ts";

/** A value that this check moves by more, relatively, is sought again with refined solves. */
export const SETTLED = 1e-7;
/** A product is summed precisely where its rounding could move a value by this much. */
export const NOTICEABLE = 1e-11;
/** A form is zero if it is within so many of its typical errors. */
const RIGID = 16;
/** Exact data have no such errors, and only the vector's own are left, which enter squared. */
const EXACT_NOISE = 1e-8 * UNIT_ROUNDOFF;
/** A form that is not zero must exceed this many of its errors, or its eigenvalue has fewer than two digits. */
const DETERMINED = 100;

/** The refusal of an eigenvalue. It lets the dense method take over where that can. */
export function unsettled(problem: Eigenproblem, z: Complex): RootsmithError {
  return new RootsmithError(
    fitsDense(problem) ? "no-convergence" : "ill-conditioned",
    `The eigenvalue of modulus ${abs(z).toPrecision(3)} is too ill-conditioned for double precision: refinement does not settle it, or the rounding of the entries moves it. Use fewer elements along slender parts, or remove very stiff links.`,
  );
}

/** Whether the precise form yᴴ·A·x is zero as far as the entries tell, or else clearly not, or neither. */
export function zeroTest(
  form: number,
  a: SparseMatrix,
  y: Matrix,
  x: Matrix,
  uncertainty: number,
): "zero" | "nonzero" | "open" {
  const error = (uncertainty || EXACT_NOISE) * termSize(a, y, x);
  return Math.abs(form) <= RIGID * error ? "zero" : Math.abs(form) < DETERMINED * error ? "open" : "nonzero";
}

/** The coefficients of a sparse polynomial, with what the check needs of them. */
export interface Checked {
  readonly matrices: readonly SparseMatrix[];
  readonly norms: readonly number[];
  readonly uncertainty: number;
}

/** An eigenvalue after the check, by how much, relatively, it may be off, and its backward error with its unit vector. */
export interface Verdict {
  readonly value: Complex;
  readonly doubt: number;
  readonly error: number;
}

/** ‖P(z)·x‖ over Σ|z|ᵏ‖Aₖ‖, from the products Aₖ·x. */
export function residualOf(images: readonly Matrix[], norms: readonly number[], z: Complex): number {
  const weights = weightsAt({ norms, degree: norms.length - 1 }, z);
  const sum = zeros(
    images[0].rows,
    1,
    images.some(({ im }, k) => im !== undefined || (norms[k] > 0 && weights[k].im !== 0)),
  );
  for (const [k, { re, im }] of weights.entries()) if (norms[k] > 0) addScaled(sum, images[k], re, im);
  return norm(sum);
}

function newtonStep(forms: readonly Complex[], z: Complex): Complex {
  let [value, slope] = [ZERO, ZERO];
  for (const form of forms.toReversed())
    [value, slope] = [plus(complexProduct(value, z), form), plus(complexProduct(slope, z), value)];
  return abs(value) === 0 ? ZERO : complexQuotient(value, slope);
}

/** `left` is a unit left vector. Without it the end coefficients are symmetric, and x or its conjugate stands in. `images` are the Aₖ·x. */
export function verdictOn(
  { matrices, norms, uncertainty }: Checked,
  z: Complex,
  x: Matrix,
  left: Matrix | undefined,
  images = matrices.map((a) => sparseMultiply(a, x)),
): Verdict {
  const slopeOf = (y: Matrix): number =>
    images.reduce((sum, image, k) => (k === 0 ? 0 : sum + k * abs(dot(y, image)) * abs(z) ** k), 0);
  const verdict = (value: Complex, doubt: number): Verdict => ({
    value,
    doubt,
    error: residualOf(images, norms, value),
  });
  const mirror = left ?? conjugate(x),
    [ofMirror, ofOwn] = [slopeOf(mirror), left ? 0 : slopeOf(x)];
  // The conjugate is a true left vector, but can be orthogonal to x among the vectors of a repeated eigenvalue.
  const [y, slope] = ofMirror >= ofOwn / 4 ? [mirror, ofMirror] : [x, ofOwn];
  const rough = norms.map((w, k) => UNIT_ROUNDOFF * w * abs(z) ** k <= NOTICEABLE * slope);
  for (const [k, a] of matrices.entries()) if (!rough[k]) images[k] = preciseMultiply(a, x);
  const forms = images.map((image) => dot(y, image));
  let vanishing = 0;
  for (; vanishing < matrices.length - 1 && (vanishing > 0 || !rough[0]); vanishing++) {
    const test = zeroTest(
      abs(dot(y, rough[vanishing] ? preciseMultiply(matrices[vanishing], x) : images[vanishing])),
      matrices[vanishing],
      y,
      x,
      uncertainty,
    );
    if (test === "open" && vanishing === 0) return verdict(z, 1);
    if (test !== "zero") break;
  }
  const step = newtonStep(forms.slice(vanishing), z);
  // The shape of a rigid motion may also belong to a root of what is left, as under damping.
  if (vanishing > 0 && !(abs(step) < abs(z) / 4)) return verdict(ZERO, 0);
  // A value on an axis stays there.
  const real = z.im === 0 && matrices.every(({ im }) => !im);
  return verdict(minus(z, { re: z.re === 0 ? 0 : step.re, im: real ? 0 : step.im }), abs(step) / abs(z) || 0);
}

/** The same for the conjugate value. */
export function mirrorOf<Kind extends Verdict>(verdict: Kind): Kind {
  return { ...verdict, value: { re: verdict.value.re, im: -verdict.value.im } };
}

/** The verdict on each pair. Conjugate values of a real polynomial share one. */
export function verdictsOn(
  checked: Checked,
  values: readonly Complex[],
  right: Matrix,
  left: Matrix | undefined,
): Verdict[] {
  const real = checked.matrices.every(({ im }) => !im),
    verdicts: Verdict[] = [];
  values.forEach((z, j) => {
    const twin =
      real && z.im !== 0 ? values.findIndex(({ re, im }, i) => i < j && re === z.re && im === -z.im) : -1;
    verdicts.push(
      twin >= 0
        ? mirrorOf(verdicts[twin])
        : verdictOn(checked, z, columns(right, j), left && columns(left, j)),
    );
  });
  return verdicts;
}
