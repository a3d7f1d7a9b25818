// How nearly real shapes X decouple a structure, with every rounding error bounded. docs/polyeig-proofs.md has the proof.
import {
  UNIT_ROUNDOFF,
  add,
  columnNorms,
  complexQuotient,
  multiplyAdjoint,
  norm,
  vector,
  zeros,
  type Complex,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, minus } from "@rootsmith/core-linalg/internal";
import type { Pole } from "../proof/poles.ts";
import { boundedProduct, gamma } from "../proof/products.ts";
import { TINY, UP } from "../proof/stage.ts";
import type { Coefficient, EvenStructure } from "./units.ts";

/** A·X, whose column j errs by at most `error`·‖xⱼ‖ and a roundoff of itself, and the quotients xⱼᵀAxⱼ/xⱼᵀMxⱼ. */
interface Image {
  readonly image: Matrix;
  readonly error: number;
  readonly quotients: Float64Array;
}

/** Shapes with their products. */
export interface Measured {
  readonly x: Matrix;
  readonly lengths: Float64Array;
  readonly byMass: Matrix;
  readonly massError: number;
  readonly stiffness: Image;
  readonly damping: Image | undefined;
  /** XᵀMX − I. */
  readonly defect: Matrix;
  /** Row j of (MX)⁻¹ is within this of xⱼᵀ. It is ∞ unless MX is proved regular. */
  readonly inverseError: number;
}

/** With `fine`, the products are nearly exact. */
export function measureShapes(
  structure: EvenStructure,
  x: Matrix,
  fine: boolean,
  options: Interruptible,
): Measured {
  const n = x.rows;
  const product = ({ matrix, slack }: Coefficient): Omit<Image, "quotients"> => {
    const { high, low, rowError } = boundedProduct(matrix, x, fine, options),
      image = { rows: n, cols: n, re: high, im: undefined };
    return {
      image: low ? add(image, { ...image, re: low }) : image,
      error: (norm(vector(rowError)) + slack) * UP,
    };
  };
  const { image: byMass, error: massError } = product(structure.mass),
    defect = multiplyAdjoint(x, byMass, options);
  const imageOf = (coefficient: Coefficient): Image => {
    const { image, error } = product(coefficient),
      quotients = zeros(n, 1).re;
    for (let j = 0; j < n; j++) {
      let form = 0;
      for (let p = j * n; p < (j + 1) * n; p++) form += x.re[p] * image.re[p];
      quotients[j] = form / defect.re[j * (n + 1)];
    }
    return { image, error, quotients };
  };
  const stiffness = imageOf(structure.stiffness),
    damping = structure.damping && imageOf(structure.damping);
  for (let j = 0; j < n; j++) defect.re[j * (n + 1)] -= 1;
  const size = norm(x),
    delta = (norm(defect) + size * (gamma(n) * norm(byMass) + massError * size) + TINY) * UP;
  const inverseError = delta < 1 / 2 ? 2 * delta * size * UP : Infinity;
  return { x, lengths: columnNorms(x), byMass, massError, stiffness, damping, defect, inverseError };
}

/** Of the residual A·x − t·M·x: its computed length and product with x, and a bound on the error of the vector. */
export interface Residual {
  readonly length: number;
  readonly form: number;
  readonly error: number;
}

/** `t` may be two roundoffs from the number that is meant. */
function residualOf(
  { x, lengths, byMass, massError }: Measured,
  j: number,
  a: Image | undefined,
  t: number,
): Residual {
  if (!a && t === 0) return { length: 0, form: 0, error: 0 };
  const image = a?.image.re,
    weighed = byMass.re;
  let square = 0,
    form = 0,
    terms = 0;
  for (let p = j * x.rows, end = p + x.rows; p < end; p++) {
    const own = image ? image[p] : 0,
      share = t * weighed[p],
      entry = own - share,
      size = Math.abs(own) + Math.abs(share);
    square += entry * entry;
    form += x.re[p] * entry;
    terms += size * size;
  }
  const error =
    ((a?.error ?? 0) + Math.abs(t) * massError) * lengths[j] + 6 * UNIT_ROUNDOFF * Math.sqrt(terms);
  // The last term is for squares that underflow.
  return { length: Math.sqrt(square), form, error: error * UP + Math.sqrt(TINY) };
}

/** For mode j with the two given eigenvalues, r and s in P(z)·x = (z − λ)(z − λ′)·M·x + r + z·s. */
export function residualsOf(measured: Measured, j: number, [z, w]: readonly Complex[]): [Residual, Residual] {
  return [
    residualOf(measured, j, measured.stiffness, z.re * w.re - z.im * w.im),
    residualOf(measured, j, measured.damping, -(z.re + w.re)),
  ];
}

/** The poles of that mode: one for each eigenvalue, or a single one if it is rigid and undamped. */
export function modePoles(
  { x, lengths, inverseError }: Measured,
  j: number,
  roots: readonly Complex[],
  [r, s]: readonly Residual[],
): Pole[] {
  const length = lengths[j] * UP,
    row = (length + inverseError) * UP;
  const constant = r.length + r.error,
    linear = s.length + s.error;
  if (roots.every((z) => abs(z) === 0))
    return [{ re: 0, im: 0, count: 2, weights: [row * linear + TINY, row * constant + TINY] }];
  return roots.map((z, side) => {
    const slope = minus(z, roots[1 - side]),
      factor = UP / abs(slope),
      bound = constant + abs(z) * linear;
    const { re, im } = complexQuotient({ re: r.form + z.re * s.form, im: z.im * s.form }, slope);
    const doubt = length * (r.error + abs(z) * s.error) + (inverseError + gamma(x.rows + 8) * length) * bound;
    return {
      re: z.re,
      im: z.im,
      count: 1,
      weights: [row * bound * factor + TINY],
      diagonal: { re, im, error: doubt * factor + TINY },
    };
  });
}
