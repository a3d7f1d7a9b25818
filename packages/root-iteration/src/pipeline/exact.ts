// The last rung of the ladder: exact reduction to square-free factors, then as much precision as each root needs.
import { checkedIntegers, composeWithPower } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { fromDoubles } from "../precise/dyadic.ts";
import type { Enclosure } from "../precise/enclosure.ts";
import { Evaluator } from "../precise/evaluator.ts";
import { nodesOfPower } from "../precise/power-roots.ts";
import { encloseRoots, type Nodes } from "../precise/prove.ts";
import { pointsOfPolygon } from "../precise/restarts.ts";
import type { EnclosedRoot, Reduction } from "../precise/stages.ts";
import type { RootProblem } from "../result.ts";
import type { ScaledDiscs } from "../stages.ts";
import { solveInDoubles, type RootStages } from "./doubles.ts";

/** The roots of a power are made so precise at once that the stage `sharpen` has nothing to do. */
const DOUBLE_BITS = 68;
const GUARD_BITS = 16;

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

/**
 * Encloses the roots of the polynomial of `whole`, whose constant term is not zero, with their exact
 * multiplicities. `solved` is what double precision found for it. `reduction` is the result of
 * the stage `reduce` if that is known.
 */
export function encloseExactly(
  whole: Evaluator,
  solved: ScaledDiscs | undefined,
  { digits, range }: Pick<RootProblem, "digits" | "range">,
  reduction: Reduction | undefined,
  stages: RootStages,
  context: Context,
): EnclosedRoot[] {
  const p = whole.polynomial;
  const onlyReal = range !== undefined;
  const enclose = (evaluator: Evaluator, known: ScaledDiscs | undefined): Enclosure[] =>
    encloseRoots(evaluator, nodesOf(evaluator, known), false, stages.isolate, context);
  const simpleRoots = (): EnclosedRoot[] =>
    enclose(whole, solved).map((enclosure) => ({ enclosure, multiplicity: 1 }));
  const needsRealPart = onlyReal && p.im !== undefined;
  if (solved?.complete && !needsRealPart) return simpleRoots();
  const { power, factors } = reduction ?? context.run(stages.reduce, { polynomial: p, onlyReal });
  if (factors.at(0)?.factor.degree === p.degree && !needsRealPart) return simpleRoots();

  return factors.flatMap(({ factor, multiplicity }) => {
    let enclosures = enclose(
      new Evaluator(factor, context),
      solveInDoubles(checkedIntegers(factor), undefined, stages, context),
    );
    if (power > 1) {
      const nodes = nodesOfPower(
        enclosures,
        power,
        Math.max(DOUBLE_BITS, (digits ?? 0) * Math.log2(10) + GUARD_BITS),
        context,
      );
      enclosures = encloseRoots(
        new Evaluator(composeWithPower(factor, power), context),
        nodes,
        true,
        stages.isolate,
        context,
      );
    }
    return enclosures.map((enclosure) => ({ enclosure, multiplicity }));
  });
}
