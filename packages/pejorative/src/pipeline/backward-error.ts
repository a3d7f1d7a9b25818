import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { newtonCoefficients, type Majorant, type PartialSolve } from "@rootsmith/root-iteration/internal";
import { isHeldByDoubles } from "../clusters/nodes.ts";
import type { Finding } from "../clusters/report.ts";
import { majorantOf, moduli } from "../sizes.ts";

/** The largest |p(z)| / Σ|a_j||z|^j: evaluated at the roots that were moved or merged, and `ofOthers` for the rest. */
export function backwardErrorOf(
  { first }: PartialSolve,
  findings: readonly Finding[],
  ofOthers: number,
): number {
  let largest = ofOthers;
  let sizes: Majorant | undefined;
  for (const { point, condition, multiplicity } of findings) {
    if (condition !== undefined && multiplicity === 1) {
      largest = Math.max(largest, (2 * UNIT_ROUNDOFF) / condition);
      continue;
    }
    // With nothing in doubles to evaluate, all that is known is that the ratio is at most 1.
    if (!first || !isHeldByDoubles(point)) return 1;
    const { polynomial, variableExponent } = first;
    const z = {
      re: timesPowerOfTwo(point.re, -variableExponent),
      im: timesPowerOfTwo(point.im, -variableExponent),
    };
    sizes ??= majorantOf(moduli(polynomial));
    const ratio =
      2 ** (newtonCoefficients(polynomial, [z]).logs[0] - sizes.taylor(0, Math.log2(modulus(z.re, z.im))));
    largest = Math.max(largest, 1.01 * ratio + 32 * (polynomial.degree + 1) * UNIT_ROUNDOFF ** 2);
  }
  return Math.min(1, largest);
}
