// The stages that work on exact coefficients, beyond double precision.
import { abs } from "@rootsmith/core-linalg/internal";
import { rational, type Rational } from "@rootsmith/interval";
import { multiplyExact, type IntegerPolynomial } from "@rootsmith/polynomial";
import { composeWithPower } from "@rootsmith/polynomial/internal";
import { isolateStage, reduceStage, sharpenStage } from "@rootsmith/root-iteration";
import { contract, faultOf, through, type Contract } from "../contract.ts";
import { evenlySampled } from "../measures.ts";
import { exactDistance, exactPoint, trueRoots } from "./true-roots.ts";

/** A point is isolated if its root is at least this many times nearer to it than any other point. */
const ISOLATION = 4;

const timesPowerOfTwo = (whole: bigint, exponent: number): Rational =>
  exponent < 0 ? rational(whole, 1n << BigInt(-exponent)) : rational(whole << BigInt(exponent));

function areProportional(p: IntegerPolynomial, q: IntegerPolynomial): boolean {
  const leading = ({ re, im, degree }: IntegerPolynomial): IntegerPolynomial => ({
    degree: 0,
    re: [re[degree]],
    im: im && [im[degree]],
  });
  const [a, b] = [multiplyExact(p, leading(q)), multiplyExact(q, leading(p))];
  return (
    a.degree === b.degree && a.re.every((c, k) => c === b.re[k] && (a.im?.[k] ?? 0n) === (b.im?.[k] ?? 0n))
  );
}

export const preciseRootContracts = (): Contract[] => [
  contract(reduceStage, {
    verdict({ polynomial, onlyReal }, { power, factors }, { context }) {
      const one: IntegerPolynomial = { degree: 0, re: [1n], im: undefined };
      const product = factors
        .flatMap(({ factor, multiplicity }) => new Array<IntegerPolynomial>(multiplicity).fill(factor))
        .reduce((p, q) => multiplyExact(p, q), one);
      if (onlyReal && product.degree * power < polynomial.degree) return {};
      const distinct = power * factors.reduce((sum, { factor }) => sum + factor.degree, 0);
      return faultOf(
        !areProportional(composeWithPower(product, power), polynomial) &&
          "Its factors do not multiply to the polynomial.",
        distinct !== trueRoots(polynomial, context).length && "Its factors are not square-free and coprime.",
      );
    },
    cases: () => [
      through("repeated factors", "roots", ["(3x - 1)^3 (x^2 + x + 5)^2 (x + 7)"]),
      through("a polynomial in x³", "roots", ["(x^3 - 2)^2 (x^3 + i)"]),
    ],
  }),
  contract(isolateStage, {
    verdict({ evaluator, free }, output, { context }) {
      const points = output.map(({ re, im, exponent }) => ({
        re: timesPowerOfTwo(re, exponent),
        im: timesPowerOfTwo(im, exponent),
      }));
      const roots = trueRoots(evaluator.polynomial, context).map(exactPoint);
      const isIsolated = (i: number): boolean => {
        const error = Math.min(...roots.map((root) => exactDistance(root, points[i])));
        return points.every((other, j) => j === i || ISOLATION * error <= exactDistance(other, points[i]));
      };
      return faultOf(
        !evenlySampled(free).every(isIsolated) &&
          "One of its points is no nearer to a root than to another point.",
      );
    },
    cases: () => [through("three roots within 1e-24", "roots", ["((3x - 1)^3 - 10^-72)(x^2 + x + 2)"])],
  }),
  contract(sharpenStage, {
    verdict({ whole, digits = 15, range }, found, { context }) {
      const right = trueRoots(whole.polynomial, context, { digits: digits + 5, range });
      const isRight = (k: number): boolean =>
        found[k].multiplicity === right[k].multiplicity &&
        exactDistance(exactPoint(found[k]), exactPoint(right[k])) <= 10 ** (1 - digits) * abs(right[k]);
      if (found.length !== right.length)
        return { fault: `It gives ${found.length} roots, where there are ${right.length}.` };
      return faultOf(
        !evenlySampled([...right.keys()]).every(isRight) &&
          `One of its roots is not right to ${digits} digits.`,
      );
    },
    cases: () => [through("40 digits", "roots", ["(x^3 - 2x - 5)(x^2 - 3)^2", { digits: 40 }])],
  }),
];
