// The last rung of the ladder: exact reduction to square-free factors, then as much precision as each root needs.
import {
  gcdExact,
  integerPolynomial,
  squareFreeFactors,
  substitutePower,
  type CheckedPolynomial,
  type IntegerPolynomial,
  type SquareFreeFactor,
} from "@rootsmith/polynomial";
import { composeWithPower } from "@rootsmith/polynomial/internal";
import type { Context, Strategy } from "@rootsmith/strategy";
import { fromDoubles } from "../precise/dyadic.ts";
import type { Enclosure } from "../precise/enclosure.ts";
import { Evaluator } from "../precise/evaluator.ts";
import { nodesOfPower } from "../precise/power-roots.ts";
import { encloseRoots, type Nodes } from "../precise/prove.ts";
import { pointsOfPolygon } from "../precise/zoom.ts";
import { solveInDoubles, type RootStages, type ScaledDiscs } from "./doubles.ts";

/** An enclosed root. One above the axis stands for its mirror image too if its factor is real. */
export interface EnclosedRoot {
  readonly enclosure: Enclosure;
  readonly multiplicity: number;
}

/** Runs a fixed step of the ladder, so that it shows in the trace as a strategy does. */
export function traced<Output>(stage: string, id: string, context: Context, run: () => Output): Output {
  const step: Strategy<string, undefined, Output> = { id, stage: { name: stage }, summary: id, run };
  return context.run(step, undefined);
}

function nodesOf(evaluator: Evaluator, solved: ScaledDiscs | undefined): Nodes {
  if (!solved) {
    const points = pointsOfPolygon(evaluator.logModuli);
    return { points, logRadii: points.map(() => Infinity) };
  }
  const { discs, variableExponent } = solved;
  return {
    points: Array.from(discs.re, (x, i) => fromDoubles(x, discs.im[i], variableExponent)),
    logRadii: Array.from(discs.radius, (radius) =>
      radius < Infinity ? Math.log2(radius + Number.MIN_VALUE) + variableExponent + 0.01 : Infinity,
    ),
  };
}

function enclose(evaluator: Evaluator, nodes: Nodes, likelyIsolated: boolean, context: Context): Enclosure[] {
  return traced("isolate", "secular-aberth", context, () =>
    encloseRoots(evaluator, nodes, likelyIsolated, context),
  );
}

function asChecked(p: IntegerPolynomial): CheckedPolynomial {
  const exact = { ...p, denominator: 1n };
  return {
    degree: p.degree,
    real: p.im === undefined,
    looks: "exact",
    doubles: undefined,
    exact: () => exact,
  };
}

/** The factor common to the two parts of p, which has all its real roots, and the factor that is left. */
function splitRealFactor(p: IntegerPolynomial, checkTime: () => void): IntegerPolynomial[] {
  if (!p.im) return [p];
  const { gcd, cofactors } = gcdExact(integerPolynomial(p.re), integerPolynomial(p.im), checkTime);
  const [re, im] = cofactors.map((part) =>
    Array.from({ length: p.degree - gcd.degree + 1 }, (_, k) => part.re.at(k) ?? 0n),
  );
  return [gcd, integerPolynomial(re, im)];
}

/** A polynomial as a product of powers of coprime, square-free factors in x^power. */
export interface Reduction {
  readonly power: number;
  readonly factors: SquareFreeFactor[];
}

function factorize(p: IntegerPolynomial, onlyReal: boolean, context: Context): Reduction {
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

/** With `onlyReal`, every real root is one of a real factor, and there are no factors if there can be none. */
export function reduce(p: IntegerPolynomial, onlyReal: boolean, context: Context): Reduction {
  return traced("reduce", "square-free", context, () => factorize(p, onlyReal, context));
}

/**
 * Encloses the roots of the polynomial of `whole`, whose constant term is not zero, with their exact
 * multiplicities. `solved` is what double precision found for it. `onlyReal` is that of {@link reduce}, and
 * `reduction` its result if that is known.
 */
export function encloseExactly(
  whole: Evaluator,
  solved: ScaledDiscs | undefined,
  onlyReal: boolean,
  reduction: Reduction | undefined,
  stages: RootStages,
  context: Context,
): EnclosedRoot[] {
  const p = whole.polynomial;
  const simpleRoots = (): EnclosedRoot[] =>
    enclose(whole, nodesOf(whole, solved), false, context).map((enclosure) => ({
      enclosure,
      multiplicity: 1,
    }));
  const needsRealPart = onlyReal && p.im !== undefined;
  if (solved?.complete && !needsRealPart) return simpleRoots();
  const { power, factors } = reduction ?? reduce(p, onlyReal, context);
  if (factors.at(0)?.factor.degree === p.degree && !needsRealPart) return simpleRoots();

  return factors.flatMap(({ factor, multiplicity }) => {
    const reduced = new Evaluator(factor, context);
    let enclosures = enclose(
      reduced,
      nodesOf(reduced, solveInDoubles(asChecked(factor), undefined, stages, context)),
      false,
      context,
    );
    if (power > 1) {
      const points = nodesOfPower(enclosures, power);
      const nodes = { points, logRadii: points.map(() => Infinity) };
      enclosures = enclose(new Evaluator(composeWithPower(factor, power), context), nodes, true, context);
    }
    return enclosures.map((enclosure) => ({ enclosure, multiplicity }));
  });
}
