// The GCD of inputs that are taken as they stand. Only the answer is rounded.
import { ratioToDouble } from "@rootsmith/interval/internal";
import {
  integerPolynomial,
  log2Moduli,
  multiplyExact,
  type ExactPolynomial,
  type FloatPolynomial,
  type IntegerPolynomial,
} from "@rootsmith/polynomial";
import {
  allocateDoubles,
  gcdOfList,
  monomialCount,
  multiplyGraded,
  totalDegreeOf,
} from "@rootsmith/polynomial/internal";
import { invalid } from "@rootsmith/strategy/internal";
import { gcdStage, type GcdStrategy, type GcdTask } from "../stages.ts";

/** A divisor is made monic if its other coefficients then stay this many bits within the range of doubles. */
const MONIC_BITS = 900;
const NEEDS_GIVEN = "it takes the inputs as they stand, so it cannot go with a tolerance or a degree.";

const entryOf = (p: IntegerPolynomial, k: number, sign = 1n): IntegerPolynomial =>
  integerPolynomial([p.re[k]], [sign * (p.im?.[k] ?? 0n)]);

/** The place of the coefficient to scale to 1: the leading one, so that whole numbers stay whole, or else the largest. */
function pivotOf(p: IntegerPolynomial): number {
  const logs = log2Moduli(p);
  const largest = logs.reduce((a, b) => Math.max(a, b));
  return largest - logs[p.degree] < MONIC_BITS ? p.degree : logs.indexOf(largest);
}

function overEntry(p: IntegerPolynomial, k: number): ExactPolynomial {
  const conjugate = entryOf(p, k, -1n);
  const [denominator] = multiplyExact(entryOf(p, k), conjugate).re;
  return { ...multiplyExact(p, conjugate), denominator };
}

function rounded(variables: number, p: ExactPolynomial): FloatPolynomial {
  const degree = totalDegreeOf(variables, p);
  const nearest = (part: readonly bigint[]): Float64Array => {
    const all = allocateDoubles(monomialCount(variables, degree));
    for (let k = 0; k < part.length; k++) all[k] = ratioToDouble(part[k], p.denominator);
    return all;
  };
  return { degree, re: nearest(p.re), im: p.im && nearest(p.im) };
}

/** Why the methods for inputs as they stand cannot take a task. */
export const needsGiven = ({ given }: GcdTask): string | undefined => (given ? undefined : NEEDS_GIVEN);

/** The exact GCD over the rationals or Gaussian rationals, in any number of variables, by modular arithmetic. */
export function exactGcd(): GcdStrategy {
  return {
    id: "exact-gcd",
    stage: gcdStage,
    summary: "The exact GCD of the inputs as they stand, modulo primes, and proved by exact division.",
    reference: "Brown 1971, On Euclid's algorithm and the computation of polynomial greatest common divisors",
    unsuitable: needsGiven,
    run({ problem: { variables }, given }, context) {
      if (!given) throw invalid(`exact-gcd needs the exact inputs: ${NEEDS_GIVEN}`);
      const checkTime = (): void => {
        context.checkTime();
      };
      const inputs = given.exact();
      const { gcd, cofactors } = gcdOfList(variables, inputs, checkTime);
      const pivot = pivotOf(gcd);
      const multiple = (): FloatPolynomial => {
        const product = multiplyGraded(variables, inputs[0], cofactors[1], checkTime);
        return rounded(variables, overEntry(product, pivotOf(product)));
      };
      return {
        divisor: rounded(variables, overEntry(gcd, pivot)),
        cofactors: cofactors.map((p, i) =>
          rounded(variables, {
            ...multiplyExact(p, entryOf(gcd, pivot)),
            denominator: inputs[i].denominator,
          }),
        ),
        multiple,
        relativeChange: 0,
        exact: true,
        steps: 0,
        converged: true,
      };
    },
  };
}
