import type { TermsInput } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type StrategyOf, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { commonFactor, type PlanePolynomial } from "./common-factor.ts";
import { MOST_ZEROS, exactPair, type ExactPair } from "./exact/pair.ts";
import { readEdges, readPlaneProblem, type BoxInput, type PlaneFunctionInput } from "./input/read.ts";
import { intersectPipeline, type IntersectStages } from "./pipeline.ts";
import type { Rectangle } from "./problem.ts";
import { toBox, type Box, type Intersection } from "./result.ts";
import type { intersectStage } from "./stages.ts";

type Method = StrategyOf<typeof intersectStage>;

/** Options of {@link intersect}. */
export interface IntersectOptions extends CallOptions<Method, IntersectStages> {
  /** [[xmin, xmax], [ymin, ymax]], edges included. */
  readonly box: BoxInput;
  /** The variables of the two axes. By default x and y, or else the two names that occur, in alphabetical order. */
  readonly variables?: readonly string[] | undefined;
  /** Whether to prove each simple zero. Default true, unless a function is a callback. */
  readonly certify?: boolean | undefined;
  /** Whether to try to prove that no zero is missing. Default `certify`, unless a function is a Chebyshev array. */
  readonly verify?: boolean | undefined;
  /** The budget of the search. Default 200,000. */
  readonly maxCells?: number | undefined;
}

/** The result of {@link intersect}. */
export interface IntersectResult extends Intersection {
  /** The box that was searched. */
  box: Box;
  /** The names of the axes. */
  variables: string[];
  /** If two polynomials share a curve: their common factor, of unit norm. */
  commonFactor?: PlanePolynomial;
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("intersect", {
  box: /* @__PURE__ */ v.unknown(),
  variables: /* @__PURE__ */ v.custom(
    (names) =>
      Array.isArray(names) &&
      names.length === 2 &&
      names.every((name) => typeof name === "string") &&
      names[0] !== names[1],
    "a list of two different names",
  ),
  certify: /* @__PURE__ */ v.boolean("true or false"),
  verify: /* @__PURE__ */ v.boolean("true or false"),
  maxCells: /* @__PURE__ */ wholeNumber(1),
});

const isMonomial = (input: PlaneFunctionInput): input is string | TermsInput =>
  typeof input === "string" || "terms" in input;

/**
 * Every common zero of two polynomials or smooth functions in a closed box: crossings with a proof, tangencies with their
 * multiplicity, and shared curves as curves. If the budget runs out, the status is `incomplete`.
 *
 * @throws RootsmithError for bad input, a callback's sample that is not finite, or when the time limit runs out.
 * @example
 * intersect("x^2 + y^2 = 1", "y = x^2", { box: [[-2, 2], [-2, 2]] }).points[1]; // x: 0.786…, y: 0.618…, certified
 */
export function intersect(
  f: PlaneFunctionInput,
  g: PlaneFunctionInput,
  options: IntersectOptions,
): IntersectResult {
  checkOptions(options);
  const context = createContext(options);
  const edges = readEdges((options as IntersectOptions | undefined)?.box);
  const method = selectMethod("intersect", intersectPipeline, options);
  const [x0, x1, y0, y1] = edges;
  const nearest: Rectangle = [x0.nearest, x1.nearest, y0.nearest, y1.nearest];
  // The proofs must cover the true edges, but a callback is only called inside them.
  const box: Rectangle =
    typeof f === "function" || typeof g === "function" ? nearest : [x0.lo, x1.hi, y0.lo, y1.hi];
  const problem = readPlaneProblem(f, g, box, context, options.variables);
  const { variables } = problem;
  const certify = options.certify ?? (typeof f !== "function" && typeof g !== "function");
  const verify =
    options.verify ??
    (certify && [f, g].every((input) => typeof input === "string" || !("chebyshev" in input)));
  const degree = Math.max(...problem.f.degrees, ...problem.g.degrees);
  const inPowers = degree <= MOST_ZEROS && isMonomial(f) && isMonomial(g) ? [f, g] : undefined;
  let known: { pair: ExactPair | undefined } | undefined;
  const exact =
    inPowers &&
    ((): ExactPair | undefined => (known ??= { pair: exactPair(inPowers, variables, context) }).pair);
  const result = context.run(method, {
    f: problem.f,
    g: problem.g,
    box,
    edges,
    certify,
    verify,
    exact,
    maxCells: options.maxCells,
  });
  const { points, curves, unresolved, status, proved } = result;
  const whole: IntersectResult = {
    points,
    curves,
    unresolved,
    status,
    proved,
    box: toBox(nearest),
    variables: [...variables],
    trace: context.trace,
  };
  const factor =
    inPowers && curves.length > 0 ? commonFactor(inPowers, exact?.(), problem, context) : undefined;
  if (factor) whole.commonFactor = factor;
  return whole;
}
