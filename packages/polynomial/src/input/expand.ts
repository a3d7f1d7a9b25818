import { encloseConstant, type Expression, type Formula } from "@rootsmith/expression";
import { formulaError, isConstant } from "@rootsmith/expression/internal";
import { NUMBER_LIMITS } from "@rootsmith/interval/internal";
import { centerOf, FIRST_PRECISION, IRRATIONAL, withoutNoise } from "../constants/irrational.ts";
import type { CheckTime } from "../exact/integer.ts";
import {
  heightBits,
  lowestTerms,
  monomial,
  multiplySparse,
  powerSparse,
  productSparse,
  rationalMonomial,
  sumSparse,
  type SparsePolynomial,
} from "../exact/sparse.ts";
import { POLYNOMIAL_LIMITS } from "./limits.ts";
import type { RoundingEvidence } from "./looks.ts";
import { stridesFor, type PackedPolynomial } from "./packing.ts";

/** How large a subformula will be once expanded, and the way to expand it. */
interface Plan {
  /** Upper bounds on the degree in each variable, and on the number of terms. */
  readonly degrees: readonly number[];
  readonly terms: number;
  /** An estimate of `heightBits`. It leaves out the growth of common denominators. */
  readonly bits: number;
  readonly expand: (strides: readonly number[]) => SparsePolynomial;
}

function denseTerms(degrees: readonly number[]): number {
  return degrees.reduce((product, degree) => product * (degree + 1), 1);
}

/** The most terms of a power of a sum: the binomial coefficient C(terms − 1 + exponent, exponent). */
function termsOfPower(terms: number, exponent: number): number {
  const [few, many] = [Math.min(terms - 1, exponent), Math.max(terms - 1, exponent)];
  let count = 1;
  for (let k = 1; k <= few && count < Infinity; k++) count = (count * (many + k)) / k;
  return count;
}

/** Sizes up the whole formula before anything is multiplied, so that a refusal comes at once. */
class Planner {
  /** The first constant that no fraction equals. The plan then has an approximation in its place. */
  irrational: Expression | undefined = undefined;
  private readonly formula: Formula;
  private readonly evidence: RoundingEvidence | undefined;
  private readonly checkTime: CheckTime;
  private readonly noDegrees: readonly number[];

  constructor(formula: Formula, evidence: RoundingEvidence | undefined, checkTime: CheckTime) {
    this.formula = formula;
    this.evidence = evidence;
    this.checkTime = checkTime;
    this.noDegrees = formula.variables.map(() => 0);
  }

  plan(node: Expression): Plan {
    switch (node.kind) {
      case "number":
        this.evidence?.addText(node.text);
        return this.constant(monomial(0, node.value.numerator, 0n, node.value.denominator));
      case "constant":
        return node.name === "i" ? this.constant(monomial(0, 0n, 1n)) : this.enclosed(node);
      case "call":
        if (isConstant(node)) return this.enclosed(node);
        throw this.error(node, `a polynomial cannot hold the function ${node.name} of a variable`);
      case "variable":
        return this.variable(this.formula.variables.indexOf(node.name));
      case "negation": {
        const operand = this.plan(node.operand);
        return {
          ...operand,
          expand: (strides) => multiplySparse(monomial(0, -1n), operand.expand(strides), this.checkTime),
        };
      }
      case "reciprocal":
        return this.reciprocal(node, this.plan(node.operand), "a polynomial cannot divide by a variable");
      case "sum":
        return this.sum(node, this.planAll(node.terms));
      case "product":
        return this.product(node, this.planAll(node.factors));
      case "power": {
        const exponent = this.wholeExponent(node.exponent);
        if (typeof exponent === "number") return this.power(node, this.plan(node.base), exponent);
        if (isConstant(node.base)) return this.enclosed(node);
        throw this.error(
          node.exponent,
          `a polynomial cannot have a ${exponent} power; exponents are whole numbers`,
        );
      }
    }
  }

  private enclosed(node: Expression): Plan {
    const value = encloseConstant(node, FIRST_PRECISION);
    if (!value) throw this.error(node, "this constant has no finite value");
    this.checkSize(node, 1, Math.max(Math.abs(value.re.exponent), Math.abs(value.im.exponent)));
    if (value.radius.mantissa !== 0n) this.irrational ??= node;
    return this.constant(rationalMonomial(0, centerOf(withoutNoise(value))));
  }

  private planAll(nodes: readonly Expression[]): Plan[] {
    const plans: Plan[] = [];
    for (const node of nodes) {
      this.checkTime();
      plans.push(this.plan(node));
    }
    return plans;
  }

  private error(node: Expression, problem: string): Error {
    return formulaError(this.formula.text, node.at, problem);
  }

  private tooLarge(node: Expression, problem: string): Error {
    return formulaError(this.formula.text, node.at, problem, "limit-exceeded");
  }

  private checkSize(node: Expression, terms: number, bits: number): void {
    const { degree, coefficientBits } = POLYNOMIAL_LIMITS;
    if (terms > degree + 1)
      throw this.tooLarge(node, `this expands to more terms than the limit of ${degree + 1}`);
    if (bits > coefficientBits) {
      throw this.tooLarge(
        node,
        `this expands to numbers of about ${bits.toPrecision(2)} bits; the limit is ${coefficientBits}`,
      );
    }
    if (terms * bits > NUMBER_LIMITS.totalBits) {
      throw this.tooLarge(
        node,
        `this expands to about ${(terms * bits).toPrecision(2)} bits of coefficients; the limit is ${NUMBER_LIMITS.totalBits}`,
      );
    }
  }

  private checkDegrees(node: Expression, degrees: readonly number[]): void {
    const degree = Math.max(0, ...degrees);
    if (degree > POLYNOMIAL_LIMITS.degree) {
      throw this.tooLarge(node, `this has degree ${degree}; the limit is ${POLYNOMIAL_LIMITS.degree}`);
    }
  }

  private constant(value: SparsePolynomial): Plan {
    return { degrees: this.noDegrees, terms: 1, bits: heightBits(value), expand: () => value };
  }

  private variable(index: number): Plan {
    return {
      degrees: this.noDegrees.with(index, 1),
      terms: 1,
      bits: 0,
      expand: (strides) => monomial(strides[index], 1n),
    };
  }

  /** The value of a plan as real part, imaginary part and denominator; `problem` if it has a variable. */
  private valueOf(node: Expression, plan: Plan, problem: string): readonly [bigint, bigint, bigint] {
    if (plan.degrees.some((degree) => degree > 0)) throw this.error(node, problem);
    const { terms, denominator } = plan.expand(this.noDegrees);
    return [...(terms.get(0) ?? [0n, 0n]), denominator];
  }

  private reciprocal(node: Expression, divisor: Plan, problem: string): Plan {
    const [re, im, denominator] = this.valueOf(node, divisor, problem);
    if (im !== 0n) return this.constant(monomial(0, re * denominator, -im * denominator, re * re + im * im));
    // An approximation may be 0 where the constant is not: its enclosure decides.
    if (re === 0n && this.irrational) return this.enclosed(node);
    if (re === 0n) throw this.error(node, "division by zero");
    return this.constant(re > 0n ? monomial(0, denominator, 0n, re) : monomial(0, -denominator, 0n, -re));
  }

  private wholeExponent(node: Expression): number | "fractional" | "complex" {
    // An exponent is no coefficient, so it says nothing about rounding.
    const planner = new Planner(this.formula, undefined, this.checkTime);
    const plan = planner.plan(node);
    const [re, im, denominator] = this.valueOf(
      node,
      plan,
      "a polynomial cannot have a variable in an exponent",
    );
    if (im !== 0n) return "complex";
    if (re % denominator !== 0n || planner.irrational) return "fractional";
    const exponent = Number(re / denominator);
    if (Number.isSafeInteger(exponent)) return exponent;
    throw this.tooLarge(
      node,
      `this exponent is far past the limit on the degree, ${POLYNOMIAL_LIMITS.degree}`,
    );
  }

  private sum(node: Expression, parts: readonly Plan[]): Plan {
    const degrees = this.noDegrees.map((_, v) =>
      parts.reduce((most, part) => Math.max(most, part.degrees[v]), 0),
    );
    const terms = Math.min(
      parts.reduce((count, part) => count + part.terms, 0),
      denseTerms(degrees),
    );
    const most = parts.reduce((bits, part) => Math.max(bits, part.bits), 0);
    const work = parts.reduce((bits, part) => bits + part.terms * part.bits, 0);
    if (work > NUMBER_LIMITS.totalBits) {
      throw this.tooLarge(
        node,
        `these terms expand to about ${work.toPrecision(2)} bits; the limit is ${NUMBER_LIMITS.totalBits}`,
      );
    }
    const bits = most + Math.log2(parts.reduce((sum, part) => sum + 2 ** (part.bits - most), 0));
    return {
      degrees,
      terms,
      bits,
      expand: (strides) => sumSparse(expandAll(parts, strides), this.checkTime),
    };
  }

  private product(node: Expression, factors: readonly Plan[]): Plan {
    if (factors.filter(({ terms }) => terms > 1).length > 1) this.evidence?.addFactors();
    const degrees = this.noDegrees.map((_, v) => factors.reduce((sum, factor) => sum + factor.degrees[v], 0));
    this.checkDegrees(node, degrees);
    const terms = Math.min(
      factors.reduce((count, factor) => count * factor.terms, 1),
      denseTerms(degrees),
    );
    const bits = factors.reduce((sum, factor) => sum + factor.bits, 0);
    this.checkSize(node, terms, bits);
    const expand = (strides: readonly number[]): SparsePolynomial => {
      const values = expandAll(factors, strides);
      this.checkSize(
        node,
        terms,
        values.reduce((sum, value) => sum + heightBits(value), 0),
      );
      return productSparse(values, this.checkTime);
    };
    return { degrees, terms, bits, expand };
  }

  private power(node: Expression, base: Plan, exponent: number): Plan {
    if (exponent === 0) return this.constant(monomial(0, 1n));
    if (exponent < 0) {
      return this.power(
        node,
        this.reciprocal(node, base, "a polynomial cannot have a negative power of a variable"),
        -exponent,
      );
    }
    if (base.terms > 1 && exponent > 1) this.evidence?.addFactors();
    const degrees = base.degrees.map((degree) => degree * exponent);
    this.checkDegrees(node, degrees);
    const terms = Math.min(termsOfPower(base.terms, exponent), denseTerms(degrees));
    this.checkSize(node, terms, base.bits * exponent);
    const expand = (strides: readonly number[]): SparsePolynomial => {
      const value = lowestTerms(base.expand(strides), this.checkTime);
      this.checkSize(node, terms, heightBits(value) * exponent);
      return powerSparse(value, exponent, this.checkTime);
    };
    return { degrees, terms, bits: base.bits * exponent, expand };
  }
}

function expandAll(plans: readonly Plan[], strides: readonly number[]): SparsePolynomial[] {
  const values: SparsePolynomial[] = [];
  for (const plan of plans) values.push(plan.expand(strides));
  return values;
}

function planOf(formula: Formula, planner: Planner): Plan {
  // Each variable has degree 1 or more, and each node will hold a degree for each.
  stridesFor(formula.variables.map(() => 1));
  return planner.plan(formula.tree);
}

/** The strides that keep the terms of a formula apart. Refuses all that is no polynomial, with its column. */
export function stridesOf(formula: Formula, checkTime: CheckTime): number[] {
  return stridesFor(planOf(formula, new Planner(formula, undefined, checkTime)).degrees);
}

/** Multiplies out a formula exactly, in lowest terms. Refuses all that is no polynomial, with its column. */
export function expandFormula(
  formula: Formula,
  evidence: RoundingEvidence | undefined,
  checkTime: CheckTime,
): PackedPolynomial {
  const planner = new Planner(formula, evidence, checkTime);
  const plan = planOf(formula, planner);
  if (planner.irrational) {
    const problem = "this constant is no fraction, and here numbers are read exactly; write it as a decimal";
    throw Object.assign(formulaError(formula.text, planner.irrational.at, problem), { cause: IRRATIONAL });
  }
  const strides = stridesFor(plan.degrees);
  return { variables: formula.variables, strides, polynomial: lowestTerms(plan.expand(strides), checkTime) };
}
