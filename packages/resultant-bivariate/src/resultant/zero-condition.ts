import { chebyshevDerivative, clenshaw } from "@rootsmith/basis-roots";
import { fromRows, singularValues } from "@rootsmith/core-linalg";
import { chebyshevRow } from "../input/chebyshev-array.ts";
import { sliceAt, type ChebyshevArray } from "./arrays.ts";

/** How sensitive a common zero of two Chebyshev arrays is, and how well a point satisfies them. */
export interface ZeroCondition {
  /** ‖J⁻¹‖₂, the condition number of the zero. */
  readonly zero: number;
  /** ‖v‖²/|det J| with v = (T₀(x), …): that of y as an eigenvalue of the Bézout matrix, which can be the square. */
  readonly eigenvalue: number;
  /** The 2-norm of the two residuals, each relative to Σ|p[i][j]·Tᵢ(x)·Tⱼ(y)|. */
  readonly residual: number;
}

/** The measures of Gnazzo's (4.31) to (4.35) and (5.3) at a point. */
export function zeroCondition(p: ChebyshevArray, q: ChebyshevArray, x: number, y: number): ZeroCondition {
  const basis = (t: number, count: number): Float64Array => chebyshevRow(t, count, new Float64Array(count));
  const jacobian = [p, q].map((a) => [
    clenshaw(chebyshevDerivative(sliceAt(a, y)), x),
    clenshaw(sliceAt(a.map(chebyshevDerivative), y), x),
  ]);
  const [largest, least] = singularValues(fromRows(jacobian));
  const residuals = [p, q].map((a) => {
    const [tx, ty] = [basis(x, a.length), basis(y, a[0].length)];
    const size = a.reduce(
      (sum, row, i) => row.reduce((inner, c, j) => inner + Math.abs(c * tx[i] * ty[j]), sum),
      0,
    );
    return size === 0 ? 0 : clenshaw(sliceAt(a, y), x) / size;
  });
  const length = Math.hypot(...basis(x, Math.max(2, p.length, q.length) - 1));
  return { zero: 1 / least, eigenvalue: length ** 2 / (largest * least), residual: Math.hypot(...residuals) };
}
