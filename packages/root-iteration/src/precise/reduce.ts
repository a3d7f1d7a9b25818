import {
  gcdExact,
  integerPolynomial,
  squareFreeFactors,
  substitutePower,
  type IntegerPolynomial,
} from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { reduceStage, type ReduceProblem, type Reduction } from "./stages.ts";

/** The factor common to the two parts of p, which has all its real roots, and the factor that is left. */
function splitRealFactor(p: IntegerPolynomial, checkTime: () => void): IntegerPolynomial[] {
  if (!p.im) return [p];
  const { gcd, cofactors } = gcdExact(integerPolynomial(p.re), integerPolynomial(p.im), checkTime);
  const [re, im] = cofactors.map((part) =>
    Array.from({ length: p.degree - gcd.degree + 1 }, (_, k) => part.re.at(k) ?? 0n),
  );
  return [gcd, integerPolynomial(re, im)];
}

function factorize({ polynomial: p, onlyReal }: ReduceProblem, context: Context): Reduction {
  const checkTime = (): void => {
    context.checkTime();
  };
  const { power, reduced } = substitutePower(p);
  if (power > 1) context.note(`substituted x^${power}`);
  if (onlyReal && splitRealFactor(reduced, checkTime)[0].degree === 0) return { power, factors: [] };
  const factors = squareFreeFactors(reduced, checkTime).flatMap(({ factor, multiplicity }) =>
    (onlyReal ? splitRealFactor(factor, checkTime) : [factor])
      .filter(({ degree }) => degree > 0)
      .map((part) => ({ factor: part, multiplicity })),
  );
  context.step(factors.length);
  return { power, factors };
}

/** Substitutes the highest power of x that it can, and finds the square-free factors by modular GCDs. */
export function squareFree(): StrategyOf<typeof reduceStage> {
  return {
    id: "square-free",
    stage: reduceStage,
    summary: "Exact square-free factors, in the highest power of x that the polynomial has.",
    reference: "Yun, 1976, On square-free decomposition algorithms",
    run: factorize,
  };
}
