import {
  complexProduct,
  complexQuotient,
  multiply,
  setEntry,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { largestOf } from "../sizes.ts";
import { centersOf } from "../manifold/balls.ts";
import { cofactorsOf } from "../manifold/expansion.ts";
import { pseudoinverse } from "../manifold/matrices.ts";
import type { InexactPolynomial, MultipleRoot } from "../stages.ts";
import { cofactorMatrix, monicColumns, sensitivity, weightsOf } from "./cofactor-system.ts";

/** The derivatives of the residues w(z_i)/v′(z_i) by the free, scaled unknowns; z_i moves with v. */
function residueDerivatives(roots: readonly MultipleRoot[], unknowns: Float64Array): Matrix {
  const k = roots.length;
  const d = zeros(k, 2 * k - 1, true);
  roots.forEach((z, i) => {
    // power is z^c/v′(z), and drift the derivative of w/v′ at z.
    let power: Complex = { re: 1, im: 0 };
    const drift = { re: 0, im: 0 };
    for (const other of roots) {
      if (other === z) continue;
      const gap = { re: z.re - other.re, im: z.im - other.im };
      const term = complexQuotient({ re: other.multiplicity - z.multiplicity, im: 0 }, gap);
      drift.re += term.re;
      drift.im += term.im;
      power = complexQuotient(power, gap);
    }
    for (let c = 0; c < k; c++, power = complexProduct(power, z)) {
      if (c < k - 1) setEntry(d, i, c, power.re * unknowns[c], power.im * unknowns[c]);
      const slope = complexQuotient({ re: c * z.multiplicity, im: 0 }, z);
      const byV = complexProduct(power, { re: slope.re + drift.re, im: slope.im + drift.im });
      setEntry(d, i, k - 1 + c, -byV.re * unknowns[k + c], -byV.im * unknowns[k + c]);
    }
  });
  return d;
}

/**
 * How far, to first order, changes of noise·ā_j in the coefficients can move a computed multiplicity. Well
 * below 1/2 the data determine the structure; above, they merely allow it. O(nk²).
 */
export function multiplicitySpread(
  p: InexactPolynomial,
  roots: readonly MultipleRoot[],
  noise: number,
  context: Context,
): number {
  const enclosed = cofactorsOf(roots);
  const v = centersOf(enclosed.v);
  const w = centersOf(enclosed.w);
  const weights = weightsOf(p, w, v);
  const inverse = pseudoinverse(monicColumns(cofactorMatrix(p, weights)), context);
  if (!inverse) return Infinity;
  const functionals = multiply(residueDerivatives(roots, weights.unknowns), inverse, { context });
  const spread = noise * largestOf(sensitivity(functionals, w, v, weights.equations, p.sizes));
  return spread >= 0 ? spread : Infinity;
}
