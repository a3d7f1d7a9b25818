// The coefficients of the divisor and the cofactors as real unknowns (Remark 2.1 of the paper).
import type { Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount, productIndexer, withUnitNorm } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { normOf } from "../polynomials/dense.ts";
import type { DegreeProblem, GcdProblem } from "../stages.ts";
import {
  commonExponent,
  complexConstant,
  term,
  times,
  unknown,
  wholeMultiple,
  type ComplexSparse,
} from "./exact.ts";
import { extractPoints } from "./extract.ts";

/** A polynomial whose coefficients are unknowns. `names` lists the real parts, then the imaginary parts that it has. */
export interface Symbolic {
  readonly degree: number;
  readonly names: readonly string[];
  readonly coefficients: readonly ComplexSparse[];
}

/** How many real unknowns the divisor and each cofactor have. One coefficient of a complex divisor is real. */
export function unknownCounts({ problem, degree }: DegreeProblem): { divisor: number; cofactors: number[] } {
  const { variables, field, polynomials } = problem;
  const parts = field === "complex" ? 2 : 1;
  return {
    divisor: parts * monomialCount(variables, degree) - (parts - 1),
    cofactors: polynomials.map((p) => parts * monomialCount(variables, p.degree - degree)),
  };
}

/** Hands out unknowns. */
export class Unknowns {
  /** The problem's coefficients are whole after a shift by this many bits. */
  readonly exponent: number;
  private readonly problem: GcdProblem;
  private count = 0;

  constructor(problem: GcdProblem) {
    this.problem = problem;
    this.exponent = commonExponent(problem.polynomials.flatMap((p) => [p.re, p.im]));
  }

  /** With `last` the last coefficient is real, or is 1, whose name is the empty monomial. */
  polynomial(degree: number, last?: "real" | "one"): Symbolic {
    const length = monomialCount(this.problem.variables, degree);
    const re = Array.from({ length }, (_, k) =>
      last === "one" && k === length - 1 ? "" : unknown(this.count++),
    );
    const im =
      this.problem.field === "real"
        ? []
        : Array.from({ length: last ? length - 1 : length }, () => unknown(this.count++));
    return {
      degree,
      names: [...re, ...im],
      coefficients: re.map((name, k) => ({ re: term(name), im: k < im.length ? term(im[k]) : term("", 0n) })),
    };
  }

  /** The coefficients of an input, times 2^exponent. */
  whole({ re, im }: FloatPolynomial): ComplexSparse[] {
    return Array.from(re, (x, k) =>
      complexConstant(wholeMultiple(x, this.exponent), wholeMultiple(im?.[k] ?? 0, this.exponent)),
    );
  }

  /** For each coefficient of a·b, the terms that add up to it, times `sign`. */
  productTerms(
    a: Omit<Symbolic, "names">,
    b: Omit<Symbolic, "names">,
    sign: bigint,
  ): [bigint, ComplexSparse, ComplexSparse][][] {
    const { variables } = this.problem;
    const place = productIndexer(variables, a.degree, b.degree);
    const terms = Array.from(
      { length: monomialCount(variables, a.degree + b.degree) },
      (): [bigint, ComplexSparse, ComplexSparse][] => [],
    );
    a.coefficients.forEach((x, i) => {
      b.coefficients.forEach((y, j) => terms[place(i, j)].push([sign, x, y]));
    });
    return terms;
  }
}

/** The divisors that the moments of the products of `divisor`'s unknowns with `others` point to. */
export function divisorsFrom(
  divisor: Symbolic,
  others: readonly string[],
  monomials: readonly string[],
  moments: Matrix,
  context: Context,
): FloatPolynomial[] {
  const table = divisor.names.map((p) => others.map((u) => monomials.indexOf(times(p, u))));
  const { length } = divisor.coefficients;
  return extractPoints(moments, table, context)
    .map((point) => ({
      degree: divisor.degree,
      re: Float64Array.from(point.slice(0, length)),
      im: point.length > length ? Float64Array.from([...point.slice(length), 0]) : undefined,
    }))
    .filter((p) => normOf(p) > 0 && normOf(p) < Infinity)
    .map(withUnitNorm);
}
