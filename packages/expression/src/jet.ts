// A formula's value with its first and second derivatives, by forward differentiation in complex doubles.
import { rationalToDouble } from "@rootsmith/interval";
import { RootsmithError } from "@rootsmith/strategy";
import {
  cosh,
  exp,
  log,
  plus,
  real,
  reciprocal,
  scaled,
  sinh,
  sqrt,
  times,
  turned,
  wholePower,
  type Complex,
} from "./complex.ts";
import type { Expression, Formula, FunctionName } from "./tree.ts";

/** A function's value at a point, with its first and second partial derivatives. */
export interface Jet {
  readonly value: Complex;
  readonly gradient: readonly Complex[];
  readonly hessian: readonly (readonly Complex[])[];
}

/** f(z), f′(z) and f″(z). */
type Rule = (z: Complex) => readonly [Complex, Complex, Complex];

const ONE = /* @__PURE__ */ real(1);

/** The rule of z ↦ f(iz), or of f(iz)/i if f is odd: from a hyperbolic function to the circular one. */
const circular =
  (rule: Rule, odd: boolean): Rule =>
  (z) => {
    const [f, first, second] = rule(turned(z));
    return odd ? [turned(f, -1), first, turned(second)] : [f, turned(first), scaled(second, -1)];
  };

const logarithm =
  (base: number): Rule =>
  (z) => {
    const first = scaled(reciprocal(z), 1 / Math.log(base));
    return [scaled(log(z), 1 / Math.log(base)), first, scaled(times(first, reciprocal(z)), -1)];
  };

const power =
  (exponent: Complex): Rule =>
  (z) => {
    const raised = (less: number): Complex => {
      const re = exponent.re - less;
      if (exponent.im !== 0 || !Number.isSafeInteger(re)) return exp(times({ re, im: exponent.im }, log(z)));
      return re < 0 ? reciprocal(wholePower(z, -re)) : wholePower(z, re);
    };
    const term = (factor: Complex, less: number): Complex =>
      factor.re === 0 && factor.im === 0 ? factor : times(factor, raised(less));
    return [raised(0), term(exponent, 1), term(times(exponent, plus(exponent, real(-1))), 2)];
  };

/** log(z + root), for root² = z² ± 1. */
function areaRule(z: Complex, root: Complex, value: Complex): ReturnType<Rule> {
  const first = reciprocal(root);
  return [value, first, scaled(times(z, wholePower(first, 3)), -1)];
}

const exponential: Rule = (z) => [exp(z), exp(z), exp(z)];
const sinhRule: Rule = (z) => [sinh(z), cosh(z), sinh(z)];
const coshRule: Rule = (z) => [cosh(z), sinh(z), cosh(z)];
const tanhRule: Rule = (z) => {
  const f = z.im === 0 ? real(Math.tanh(z.re)) : times(sinh(z), reciprocal(cosh(z)));
  const first = plus(ONE, scaled(times(f, f), -1));
  return [f, first, scaled(times(f, first), -2)];
};
const asinhRule: Rule = (z) => {
  const root = sqrt(plus(times(z, z), ONE));
  if (z.im === 0) return areaRule(z, root, real(Math.asinh(z.re)));
  return areaRule(
    z,
    root,
    z.re === 0 && Math.abs(z.im) <= 1 ? { re: 0, im: Math.asin(z.im) } : log(plus(z, root)),
  );
};
const atanhRule: Rule = (z) => {
  const first = reciprocal(plus(ONE, scaled(times(z, z), -1)));
  const value = scaled(plus(log(plus(ONE, z)), scaled(log(plus(ONE, scaled(z, -1))), -1)), 0.5);
  return [value, first, scaled(times(z, times(first, first)), 2)];
};

function ruleOf(name: FunctionName): Rule {
  const rules: Record<FunctionName, Rule> = {
    sin: circular(sinhRule, true),
    cos: circular(coshRule, false),
    tan: circular(tanhRule, true),
    asin: circular(asinhRule, true),
    acos: (z) => {
      const [f, first, second] = circular(asinhRule, true)(z).map((part) => scaled(part, -1));
      return [plus(real(Math.PI / 2), f), first, second];
    },
    atan: circular(atanhRule, true),
    sinh: sinhRule,
    cosh: coshRule,
    tanh: tanhRule,
    asinh: asinhRule,
    acosh: (z) => {
      const root = times(sqrt(plus(z, ONE)), sqrt(plus(z, real(-1))));
      return areaRule(z, root, log(plus(z, root)));
    },
    atanh: atanhRule,
    exp: exponential,
    log: logarithm(Math.E),
    log2: logarithm(2),
    log10: logarithm(10),
    sqrt: (z) => {
      const first = scaled(reciprocal(sqrt(z)), 0.5);
      return [sqrt(z), first, scaled(times(first, reciprocal(z)), -0.5)];
    },
    abs: () => {
      throw new RootsmithError(
        "invalid-input",
        "abs has no complex derivative, so this formula cannot be differentiated.",
      );
    },
  };
  return rules[name];
}

const isConstant = ({ gradient, hessian }: Jet): boolean =>
  [...gradient, ...hessian.flat()].every(({ re, im }) => re === 0 && im === 0);

function compose(rule: Rule, inner: Jet): Jet {
  const [value, first, second] = rule(inner.value);
  const { gradient, hessian } = inner;
  return {
    value,
    gradient: gradient.map((d) => times(first, d)),
    hessian: hessian.map((row, a) =>
      row.map((d, b) => plus(times(first, d), times(second, times(gradient[a], gradient[b])))),
    ),
  };
}

const add = (f: Jet, g: Jet): Jet => ({
  value: plus(f.value, g.value),
  gradient: f.gradient.map((d, a) => plus(d, g.gradient[a])),
  hessian: f.hessian.map((row, a) => row.map((d, b) => plus(d, g.hessian[a][b]))),
});

const multiply = (f: Jet, g: Jet): Jet => ({
  value: times(f.value, g.value),
  gradient: f.gradient.map((d, a) => plus(times(d, g.value), times(f.value, g.gradient[a]))),
  hessian: f.hessian.map((row, a) =>
    row.map((d, b) =>
      [
        times(d, g.value),
        times(f.value, g.hessian[a][b]),
        times(f.gradient[a], g.gradient[b]),
        times(f.gradient[b], g.gradient[a]),
      ].reduce(plus),
    ),
  ),
});

/**
 * The value, gradient and Hessian of a formula at a point, whose coordinates go with `variables`. Branches are the
 * principal ones. At a singularity the entries are not finite.
 *
 * @example
 * evaluateJet(parseFormula("x^2 y"), ["x", "y"], [{ re: 3, im: 0 }, { re: 2, im: 0 }]).gradient[0].re; // 12
 */
export function evaluateJet({ tree }: Formula, variables: readonly string[], point: readonly Complex[]): Jet {
  const leaf = (value: Complex, along = -1): Jet => ({
    value,
    gradient: variables.map((_, a) => real(a === along ? 1 : 0)),
    hessian: variables.map(() => variables.map(() => real(0))),
  });
  const visit = (node: Expression): Jet => {
    switch (node.kind) {
      case "number":
        return leaf(real(rationalToDouble(node.value)));
      case "constant":
        return leaf(node.name === "i" ? turned(ONE) : real(node.name === "pi" ? Math.PI : Math.E));
      case "variable": {
        const along = variables.indexOf(node.name);
        if (along < 0) throw new RootsmithError("invalid-input", `The variable ${node.name} has no value.`);
        return leaf(point[along], along);
      }
      case "sum":
        return node.terms.map(visit).reduce(add);
      case "product":
        return node.factors.map(visit).reduce(multiply);
      case "negation":
        return multiply(leaf(real(-1)), visit(node.operand));
      case "reciprocal":
        return compose(power(real(-1)), visit(node.operand));
      case "call":
        return compose(ruleOf(node.name), visit(node.operand));
      case "power": {
        const [base, exponent] = [visit(node.base), visit(node.exponent)];
        return isConstant(exponent)
          ? compose(power(exponent.value), base)
          : compose(exponential, multiply(exponent, compose(logarithm(Math.E), base)));
      }
    }
  };
  return visit(tree);
}
