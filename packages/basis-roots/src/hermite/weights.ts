// The barycentric form of a Hermite interpolant (Corless, Shakoori, Aruliah and Gonzalez-Vega 2008), in disc arithmetic.
// With w = Π(t − τᵢ)^sᵢ and a denominator q, the weights are the partial fractions q/w = Σ γᵢⱼ/(t − τᵢ)^(j+1).
import type { DiscPolynomial, ScaledDisc } from "@rootsmith/cmv-qr";
import type { Context } from "@rootsmith/strategy";
import { ONE, ZERO, point, power as powerBy, real } from "../roots/scaled.ts";
import { minus, over, plus, times } from "./wide.ts";

/** Nodes, with the Taylor coefficients and the weights at each. */
export interface BarycentricForm {
  readonly nodes: readonly ScaledDisc[];
  readonly taylor: readonly (readonly ScaledDisc[])[];
  readonly weights: readonly (readonly ScaledDisc[])[];
}

const power = (a: ScaledDisc, n: number): ScaledDisc => powerBy(a, n, times);

const sum = (count: number, term: (k: number) => ScaledDisc): ScaledDisc =>
  Array.from({ length: count }, (_, k) => term(k)).reduce(plus, ZERO);

/** The first `count` Taylor coefficients at x of a polynomial in powers. */
export function taylorAt(ascending: readonly ScaledDisc[], x: ScaledDisc, count: number): ScaledDisc[] {
  const sums = new Array<ScaledDisc>(count).fill(ZERO);
  for (const c of ascending.toReversed()) {
    for (let k = count - 1; k >= 0; k--) sums[k] = plus(times(sums[k], x), k === 0 ? c : sums[k - 1]);
  }
  return sums;
}

/** The weights in O(d²): those at τᵢ are the Taylor coefficients of q·Π_{j≠i}(t − τⱼ)^−sⱼ, by its logarithmic derivative. */
export function barycentricForm(
  nodes: BarycentricForm["nodes"],
  taylor: BarycentricForm["taylor"],
  context: Context,
  denominator: readonly ScaledDisc[] = [ONE],
): BarycentricForm {
  const weights = nodes.map((node, i) => {
    context.checkTime();
    const s = taylor[i].length;
    const powerSums = new Array<ScaledDisc>(s).fill(ZERO);
    let product = ONE;
    nodes.forEach((other, j) => {
      if (j === i) return;
      product = times(product, power(minus(node, other), taylor[j].length));
      for (let r = 1, term = real(taylor[j].length); r < s; r++) {
        term = over(term, minus(other, node));
        powerSums[r] = plus(powerSums[r], term);
      }
    });
    const series = [over(ONE, product)];
    for (let m = 1; m < s; m++)
      series.push(
        over(
          sum(m, (r) => times(series[m - 1 - r], powerSums[r + 1])),
          real(m),
        ),
      );
    const q = taylorAt(denominator, node, s);
    return series.map((_, j) => sum(s - j, (k) => times(q[k], series[s - 1 - j - k])));
  });
  return { nodes, taylor, weights };
}

/** The numerator p = w·Σ βᵢⱼ/(t − τᵢ)^(j+1), evaluated in O(d) without a division, so also at a node. */
export function numeratorInDiscs({ nodes, taylor, weights }: BarycentricForm): DiscPolynomial {
  const beta = weights.map((row, i) =>
    row.map((_, j) => sum(row.length - j, (k) => times(row[j + k], taylor[i][k]))),
  );
  return {
    leading: sum(beta.length, (i) => beta[i][0]),
    at(z) {
      const t = point(z);
      let [p, w] = [ZERO, ONE];
      nodes.forEach((node, i) => {
        const distance = minus(t, node);
        const factor = power(distance, beta[i].length);
        const local = beta[i].reduce((value, c) => plus(times(value, distance), c), ZERO);
        p = plus(times(p, factor), times(w, local));
        w = times(w, factor);
      });
      return p;
    },
  };
}
