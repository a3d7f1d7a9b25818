// Polynomials whose coefficients are only known to lie in discs, as those with constants such as π are.
import { encloseConstant, type Expression, type Formula } from "@rootsmith/expression";
import { formulaError, isConstant, visitNodes } from "@rootsmith/expression/internal";
import {
  BIG_DISC_ONE,
  bigDiscAdd,
  bigDiscMultiply,
  bigDiscNegate,
  bigMagnitude,
  bigToDouble,
  type BigDisc,
} from "@rootsmith/interval";
import { bitLength } from "@rootsmith/interval/internal";
import { RootsmithError } from "@rootsmith/strategy";
import type { CheckTime } from "../exact/integer.ts";

/** The terms by exponent. A term that is absent is exactly 0. */
export type DiscTerms = ReadonlyMap<number, BigDisc>;

/** Products are taken term by term; this many pairs take some seconds. */
const MOST_PAIRS = 2e6;

/** Arithmetic at one precision. It also gathers what the input's numbers say of themselves. */
export class DiscAlgebra {
  /** Whether every number so far is proved to be real. */
  real = true;
  /** The most bits that one number so far takes to write, or that its size lies from 1. */
  numberBits = 0;
  readonly precision: number;
  private readonly checkTime: CheckTime;

  constructor(precision: number, checkTime: CheckTime) {
    this.precision = precision;
    this.checkTime = checkTime;
  }

  sum(parts: readonly DiscTerms[]): DiscTerms {
    const total = new Map<number, BigDisc>();
    for (const part of parts) for (const [exponent, value] of part) this.accumulate(total, exponent, value);
    return total;
  }

  product(p: DiscTerms, q: DiscTerms): DiscTerms {
    if (p.size * q.size > MOST_PAIRS) {
      throw new RootsmithError(
        "limit-exceeded",
        `With irrational constants, a product may have ${MOST_PAIRS} pairs of terms. Write the constants as decimals.`,
      );
    }
    const total = new Map<number, BigDisc>();
    for (const [j, a] of p) {
      this.checkTime();
      for (const [k, b] of q) this.accumulate(total, j + k, bigDiscMultiply(a, b, this.precision));
    }
    return total;
  }

  negated(p: DiscTerms): DiscTerms {
    return new Map(Array.from(p, ([exponent, value]) => [exponent, bigDiscNegate(value)]));
  }

  /** The value of a part of a formula that has no variable. */
  constant(node: Expression, text: string): BigDisc {
    const value = encloseConstant(node, this.precision);
    if (!value) throw formulaError(text, node.at, "this constant has no finite value");
    this.real &&= value.real;
    visitNodes(node, (part) => {
      if (part.kind === "number") this.noteBits(bitLength(part.value.numerator * part.value.denominator));
      else if (part.kind === "power" || part.kind === "call") {
        // A size such as that of 10^-100 or exp(-200) is in no number as typed.
        const rough = encloseConstant(part, 64);
        const size = rough ? Math.max(bigMagnitude(rough.re), bigMagnitude(rough.im)) : 0;
        if (rough && size > bigMagnitude(rough.radius) + 1) this.noteBits(Math.abs(size));
      }
    });
    return value;
  }

  noteBits(bits: number): void {
    this.numberBits = Math.max(this.numberBits, bits);
  }

  /** Multiplies out a formula that is known to be a polynomial. Variable v stands for x^strides[v]. */
  expand(formula: Formula, strides: readonly number[], node = formula.tree): DiscTerms {
    const inner = (part: Expression): DiscTerms => this.expand(formula, strides, part);
    if (isConstant(node)) return this.sum([new Map([[0, this.constant(node, formula.text)]])]);
    switch (node.kind) {
      case "variable":
        return new Map([[strides[formula.variables.indexOf(node.name)], BIG_DISC_ONE]]);
      case "negation":
        return this.negated(inner(node.operand));
      case "sum":
        return this.sum(node.terms.map(inner));
      case "product":
        return node.factors.map(inner).reduce((p, q) => this.product(p, q));
      case "power": {
        const exponent = encloseConstant(node.exponent, this.precision)?.re;
        if (exponent) return this.power(inner(node.base), Math.round(bigToDouble(exponent)));
      }
    }
    throw formulaError(formula.text, node.at, "this is no polynomial");
  }

  private power(p: DiscTerms, exponent: number): DiscTerms {
    if (exponent <= 1) return exponent === 1 ? p : new Map([[0, BIG_DISC_ONE]]);
    const half = this.power(p, Math.floor(exponent / 2));
    const square = this.product(half, half);
    return exponent % 2 === 0 ? square : this.product(square, p);
  }

  private accumulate(total: Map<number, BigDisc>, exponent: number, value: BigDisc): void {
    const old = total.get(exponent);
    const sum = old ? bigDiscAdd(old, value, this.precision) : value;
    if ([sum.re, sum.im, sum.radius].every(({ mantissa }) => mantissa === 0n)) total.delete(exponent);
    else total.set(exponent, sum);
  }
}
