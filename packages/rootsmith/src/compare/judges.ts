// One judge to a kind of problem. Each measures a result against the input alone, trusting no figure in it.
import type { GcdResult, NearestSingularListResult, NearestSingularResult } from "@rootsmith/agcd";
import { modulus } from "@rootsmith/core-linalg";
import { compileComplex, parseFormula } from "@rootsmith/expression";
import { valueBackwardError, type PolyeigResult } from "@rootsmith/matrix-polynomial";
import { chebyshevBackwardError, readMatrixPolynomial } from "@rootsmith/matrix-polynomial/internal";
import {
  fromRoots,
  readMultivariate,
  type Complex,
  type FloatPolynomial,
  type MultivariatePolynomial,
} from "@rootsmith/polynomial";
import { readDoubles } from "@rootsmith/polynomial/internal";
import type { RootsResult } from "@rootsmith/roots";
import { createContext } from "@rootsmith/strategy";
import { evenlySampled, largest, residualOf } from "./measures.ts";

const HIGHEST_EXPANDED_DEGREE = 2000;

/** How far the polynomial of the roots is from the input: it notices a root that is lost or doubled. */
function misfit(p: FloatPolynomial, { roots }: RootsResult): number {
  const n = p.degree;
  const q = readDoubles(fromRoots(roots.map(({ re, im, multiplicity }) => ({ re, im, multiplicity }))));
  const [leadRe, leadIm] = [p.re[n], p.im?.[n] ?? 0];
  const changes = Array.from(p.re, (a, k) => {
    const [re, im] = [q.re[k], q.im?.[k] ?? 0];
    return modulus(leadRe * re - leadIm * im - a, leadRe * im + leadIm * re - (p.im?.[k] ?? 0));
  });
  return largest(changes) / largest(Array.from(p.re, (a, k) => modulus(a, p.im?.[k] ?? 0)));
}

export function judgeRoots([input]: readonly unknown[], result: RootsResult): number {
  const p = readDoubles(input);
  const complete = result.roots.reduce((sum, root) => sum + root.multiplicity, 0) === p.degree;
  const worst = largest(evenlySampled(result.roots).map(residualOf(p)));
  return complete && p.degree <= HIGHEST_EXPANDED_DEGREE ? Math.max(worst, misfit(p, result)) : worst;
}

/** ‖p − a·b‖ / ‖p‖, term by term. */
function relativeChange(
  p: MultivariatePolynomial,
  a: MultivariatePolynomial,
  b?: MultivariatePolynomial,
): number {
  const termsOf = ({
    exponents,
    nearest,
  }: MultivariatePolynomial): (Complex & { powers: readonly number[] })[] =>
    exponents.map((powers, j) => ({ powers, re: nearest?.re[j] ?? NaN, im: nearest?.im?.[j] ?? 0 }));
  const left = new Map<string, Complex>(termsOf(p).map(({ powers, re, im }) => [powers.join(), { re, im }]));
  const norm = (): number => [...left.values()].reduce((sum, { re, im }) => Math.hypot(sum, re, im), 0);
  const size = norm();
  const second = b ? termsOf(b) : [{ powers: a.degrees.map(() => 0), re: 1, im: 0 }];
  for (const x of termsOf(a)) {
    for (const y of second) {
      const key = x.powers.map((power, j) => power + y.powers[j]).join();
      const { re, im } = left.get(key) ?? { re: 0, im: 0 };
      left.set(key, { re: re - (x.re * y.re - x.im * y.im), im: im - (x.re * y.im + x.im * y.re) });
    }
  }
  return norm() / size;
}

export function judgeGcd([list]: readonly unknown[], { gcd, cofactors }: GcdResult): number {
  const inputs = list as unknown[];
  const [divisor, ...rest] = readMultivariate([gcd, ...cofactors, ...inputs]).polynomials;
  return Math.hypot(...inputs.map((_, i) => relativeChange(rest[inputs.length + i], divisor, rest[i])));
}

export function judgeSingular(
  [input]: readonly unknown[],
  { nearest }: NearestSingularResult | NearestSingularListResult,
): number {
  const [inputs, found] = [[input].flat(), [nearest].flat()];
  const all = readMultivariate([...inputs, ...found]).polynomials;
  return Math.hypot(...inputs.map((_, i) => relativeChange(all[i], all[inputs.length + i])));
}

export function judgeEigenvalues([input]: readonly unknown[], { eigenvalues }: PolyeigResult): number {
  const checked = readMatrixPolynomial(input, createContext());
  const errorOf = checked.basis === "chebyshev" ? chebyshevBackwardError : valueBackwardError;
  return largest(evenlySampled(eigenvalues).map((value) => errorOf(checked.dense(), value)));
}

/** |f| at each zero, over its largest value at the distance max(1, |z|)/1000. A callback is not judged. */
export function judgeZeros([input]: readonly unknown[], { zeros }: { zeros: readonly Complex[] }): number {
  if (typeof input !== "string") return largest(evenlySampled(zeros).map(residualOf(readDoubles(input))));
  const f = compileComplex(parseFormula(input));
  const sizeAt = (re: number, im: number): number => {
    const value = f([{ re, im }]);
    return modulus(value.re, value.im);
  };
  const errors = evenlySampled(zeros).map(({ re, im }) => {
    const step = 1e-3 * Math.max(1, modulus(re, im));
    return sizeAt(re, im) / Math.max(sizeAt(re + step, im), sizeAt(re - step, im));
  });
  return largest(errors);
}
