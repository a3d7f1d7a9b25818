// The barycentric form of a Hermite interpolant (Corless, Shakoori, Aruliah and Gonzalez-Vega 2008), in disc arithmetic.
// With w = Π(t − τᵢ)^sᵢ and a denominator q, the weights are the partial fractions q/w = Σ γᵢⱼ/(t − τᵢ)^(j+1).
import type { DiscPolynomial } from "@rootsmith/cmv-qr";
import type { ScaledDisc } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import {
  SCALED_ONE,
  SCALED_ZERO,
  scaledPoint,
  scaledDiscPower,
  scaledReal,
} from "@rootsmith/interval/internal";
import {
  fineDiscSubtract,
  fineDiscDivide,
  fineDiscAdd,
  fineDiscMultiply,
} from "@rootsmith/interval/internal";

/** Nodes, with the Taylor coefficients and the weights at each. */
export interface BarycentricForm {
  readonly nodes: readonly ScaledDisc[];
  readonly taylor: readonly (readonly ScaledDisc[])[];
  readonly weights: readonly (readonly ScaledDisc[])[];
}

const finePower = (a: ScaledDisc, n: number): ScaledDisc => scaledDiscPower(a, n, fineDiscMultiply);

const sum = (count: number, term: (k: number) => ScaledDisc): ScaledDisc =>
  Array.from({ length: count }, (_, k) => term(k)).reduce(fineDiscAdd, SCALED_ZERO);

/** The first `count` Taylor coefficients at x of a polynomial in powers. */
export function taylorAt(ascending: readonly ScaledDisc[], x: ScaledDisc, count: number): ScaledDisc[] {
  const sums = new Array<ScaledDisc>(count).fill(SCALED_ZERO);
  for (const c of ascending.toReversed()) {
    for (let k = count - 1; k >= 0; k--)
      sums[k] = fineDiscAdd(fineDiscMultiply(sums[k], x), k === 0 ? c : sums[k - 1]);
  }
  return sums;
}

/** The weights in O(d²): those at τᵢ are the Taylor coefficients of q·Π_{j≠i}(t − τⱼ)^−sⱼ, by its logarithmic derivative. */
export function barycentricForm(
  nodes: BarycentricForm["nodes"],
  taylor: BarycentricForm["taylor"],
  context: Context,
  denominator: readonly ScaledDisc[] = [SCALED_ONE],
): BarycentricForm {
  const weights = nodes.map((node, i) => {
    context.checkTime();
    const s = taylor[i].length;
    const powerSums = new Array<ScaledDisc>(s).fill(SCALED_ZERO);
    let product = SCALED_ONE;
    nodes.forEach((other, j) => {
      if (j === i) return;
      product = fineDiscMultiply(product, finePower(fineDiscSubtract(node, other), taylor[j].length));
      for (let r = 1, term = scaledReal(taylor[j].length); r < s; r++) {
        term = fineDiscDivide(term, fineDiscSubtract(other, node));
        powerSums[r] = fineDiscAdd(powerSums[r], term);
      }
    });
    const series = [fineDiscDivide(SCALED_ONE, product)];
    for (let m = 1; m < s; m++)
      series.push(
        fineDiscDivide(
          sum(m, (r) => fineDiscMultiply(series[m - 1 - r], powerSums[r + 1])),
          scaledReal(m),
        ),
      );
    const q = taylorAt(denominator, node, s);
    return series.map((_, j) => sum(s - j, (k) => fineDiscMultiply(q[k], series[s - 1 - j - k])));
  });
  return { nodes, taylor, weights };
}

/** The numerator p = w·Σ βᵢⱼ/(t − τᵢ)^(j+1), evaluated in O(d) without a division, so also at a node. */
export function numeratorInDiscs({ nodes, taylor, weights }: BarycentricForm): DiscPolynomial {
  const beta = weights.map((row, i) =>
    row.map((_, j) => sum(row.length - j, (k) => fineDiscMultiply(row[j + k], taylor[i][k]))),
  );
  return {
    leading: sum(beta.length, (i) => beta[i][0]),
    at(z) {
      const t = scaledPoint(z);
      let [p, w] = [SCALED_ZERO, SCALED_ONE];
      nodes.forEach((node, i) => {
        const distance = fineDiscSubtract(t, node);
        const factor = finePower(distance, beta[i].length);
        const local = beta[i].reduce(
          (value, c) => fineDiscAdd(fineDiscMultiply(value, distance), c),
          SCALED_ZERO,
        );
        p = fineDiscAdd(fineDiscMultiply(p, factor), fineDiscMultiply(w, local));
        w = fineDiscMultiply(w, factor);
      });
      return p;
    },
  };
}
