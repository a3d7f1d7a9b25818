// The linear system p·w − p′·v = 0, whose solution of least degree k is v = Π(x − z_i), w = v·p′/p.
import { modulus, selectColumns, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { envelopeOf, moduli } from "../sizes.ts";
import { ballsOfWorking, negatedDerivative, sumOfProducts, type Balls } from "../manifold/balls.ts";
import type { InexactPolynomial } from "../stages.ts";

/** The scaling of the system. The unknowns are the k coefficients of w, then the k + 1 of v. */
export interface CofactorWeights {
  /** The size expected of each unknown, which multiplies its column. */
  readonly unknowns: Float64Array;
  /** The size of the terms of each equation, which divides its row. */
  readonly equations: Float64Array;
}

export function realPolynomial(re: Float64Array): FloatPolynomial {
  return { degree: re.length - 1, re, im: undefined };
}

export function weightsFromSizes(
  p: InexactPolynomial,
  wSizes: Float64Array,
  vSizes: Float64Array,
): CofactorWeights {
  const { degree, sizes } = p;
  const equations = allocateDoubles(degree + wSizes.length);
  for (let c = 0; c < vSizes.length; c++) {
    const ofW = c > 0 ? wSizes[c - 1] : 0;
    for (let t = c > 0 ? 0 : 1; t <= degree; t++) equations[c + t - 1] += (ofW + t * vSizes[c]) * sizes[t];
  }
  const unknowns = allocateDoubles(wSizes.length + vSizes.length);
  unknowns.set(wSizes);
  unknowns.set(vSizes, wSizes.length);
  return { unknowns, equations };
}

export function weightsOf(p: InexactPolynomial, w: FloatPolynomial, v: FloatPolynomial): CofactorWeights {
  const vSizes = envelopeOf(v);
  const wSizes = moduli(w);
  for (let j = 0; j < wSizes.length; j++) wSizes[j] = Math.max(wSizes[j], vSizes[j + 1]);
  return weightsFromSizes(p, wSizes, vSizes);
}

/** The weighted matrix of (w, v) ↦ p·w + sign·p′·v. */
export function cofactorMatrix(
  p: FloatPolynomial,
  { unknowns, equations }: CofactorWeights,
  sign = -1,
): Matrix {
  const rows = equations.length;
  const k = (unknowns.length - 1) / 2;
  const a = zeros(rows, 2 * k + 1, p.im !== undefined);
  const fill = (to: Float64Array, from: Float64Array): void => {
    for (let c = 0; c <= k; c++) {
      for (let t = 0; t <= p.degree; t++) {
        if (c < k) to[c + t + c * rows] = (from[t] / equations[c + t]) * unknowns[c];
        if (t > 0)
          to[c + t - 1 + (k + c) * rows] = sign * t * (from[t] / equations[c + t - 1]) * unknowns[k + c];
      }
    }
  };
  fill(a.re, p.re);
  if (a.im && p.im) fill(a.im, p.im);
  return a;
}

/** The unknowns that are left when v is monic, which fixes the leading coefficient of w at n. */
export function freeUnknowns(k: number): number[] {
  const free: number[] = [];
  for (let c = 0; c < 2 * k; c++) if (c !== k - 1) free.push(c);
  return free;
}

export function monicColumns(a: Matrix): Matrix {
  return selectColumns(a, freeUnknowns((a.cols - 1) / 2));
}

/** Encloses p·w − p′·v. */
export function cofactorResidual(p: InexactPolynomial, w: Balls, v: Balls): Balls {
  const given = ballsOfWorking(p);
  return sumOfProducts([
    [w, given],
    [v, negatedDerivative(given)],
  ]);
}

/**
 * |B·T|·e, where T maps δp to the weighted w·δp − v·δp′: how far changes of size e_t in the coefficients
 * move the functionals B of the equations. The moduli come last, which keeps the cancellation in B·T.
 */
export function sensitivity(
  b: Matrix,
  w: FloatPolynomial,
  v: FloatPolynomial,
  equations: Float64Array,
  e: Float64Array,
): Float64Array {
  const { rows } = b;
  const k = v.degree;
  const total = allocateDoubles(rows);
  const factors = allocateDoubles(2 * k + 2);
  const { re: bRe, im: bIm } = b;
  for (let t = 0; t < e.length; t++) {
    const first = t === 0 ? 1 : 0;
    for (let c = first; c <= k; c++) {
      const factor = e[t] / equations[t + c - 1];
      factors[2 * c] = ((c > 0 ? w.re[c - 1] : 0) - t * v.re[c]) * factor;
      factors[2 * c + 1] = ((c > 0 && w.im ? w.im[c - 1] : 0) - (v.im ? t * v.im[c] : 0)) * factor;
    }
    for (let i = 0; i < rows; i++) {
      let re = 0;
      let im = 0;
      for (let c = first, at = i + (t + c - 1) * rows; c <= k; c++, at += rows) {
        const y = bIm ? bIm[at] : 0;
        re += bRe[at] * factors[2 * c] - y * factors[2 * c + 1];
        im += bRe[at] * factors[2 * c + 1] + y * factors[2 * c];
      }
      total[i] += modulus(re, im);
    }
  }
  return total;
}
