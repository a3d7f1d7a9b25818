// The linear system p·w − p′·v = 0, whose solution of least degree k is v = Π(x − z_i), w = v·p′/p.
import { modulus, selectColumns, zeros, type Matrix } from "@rootsmith/core-linalg";
import { derivativeFloat, multiplyFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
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
  const envelope = realPolynomial(p.sizes);
  const second = multiplyFloat(derivativeFloat(envelope), realPolynomial(vSizes)).re;
  const equations = mapDoubles(multiplyFloat(envelope, realPolynomial(wSizes)).re, (x, j) => x + second[j]);
  const unknowns = allocateDoubles(wSizes.length + vSizes.length);
  unknowns.set(wSizes);
  unknowns.set(vSizes, wSizes.length);
  return { unknowns, equations };
}

export function weightsOf(p: InexactPolynomial, w: FloatPolynomial, v: FloatPolynomial): CofactorWeights {
  const vSizes = envelopeOf(moduli(v));
  return weightsFromSizes(
    p,
    mapDoubles(moduli(w), (size, j) => Math.max(size, vSizes[j + 1])),
    vSizes,
  );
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
  const re = allocateDoubles(rows);
  const im = allocateDoubles(rows);
  for (let t = 0; t < e.length; t++) {
    re.fill(0);
    im.fill(0);
    for (let c = t === 0 ? 1 : 0; c <= k; c++) {
      const j = t + c - 1;
      const factor = e[t] / equations[j];
      const x = ((c > 0 ? w.re[c - 1] : 0) - t * v.re[c]) * factor;
      const y = ((c > 0 && w.im ? w.im[c - 1] : 0) - (v.im ? t * v.im[c] : 0)) * factor;
      for (let i = 0; i < rows; i++) {
        const bRe = b.re[i + j * rows];
        const bIm = b.im ? b.im[i + j * rows] : 0;
        re[i] += bRe * x - bIm * y;
        im[i] += bRe * y + bIm * x;
      }
    }
    for (let i = 0; i < rows; i++) total[i] += im[i] === 0 ? Math.abs(re[i]) : modulus(re[i], im[i]);
  }
  return total;
}
