import type { Complex, PolynomialInput } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectByNames } from "@rootsmith/strategy/internal";
import { constantOne, normOf, product } from "../algebra/dense.ts";
import { singularValueBounds, type MacaulayBounds } from "../angles/bounds.ts";
import { gcdFromLcm, principalAngleLcm, type AngleSearch, type PrincipalAngle } from "../angles/principal.ts";
import { factorizationDistance, highestDegree } from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import type { GcdStages } from "../pipeline.ts";
import { BATSELIER } from "../references.ts";
import {
  type Factorization,
  gcdStage,
  type DegreeCandidate,
  type GcdSolution,
  type GcdStrategy,
} from "../stages.ts";
import { gaussNewton } from "../refine/gauss-newton.ts";
import { bestRefined } from "../starts/search.ts";
import { readInputs, writePolynomial, type ResultPolynomial } from "./inputs.ts";
import { DEFAULT_TOLERANCE, fraction, stateProblem } from "./options.ts";
import { normalized } from "./report.ts";

/** The stages of {@link lcm}: by default `principalAngleLcm()`, `gcdFromLcm()` and `gaussNewton()` only where that start is too far. */
export type LcmStages = Pick<GcdStages, "degree" | "start" | "refine">;

/** The options of {@link lcm}. */
export interface LcmOptions extends CallOptions<GcdStrategy, LcmStages> {
  /** The largest sine of the angle between a multiple of one input and a multiple of the other. Default 1e-10. */
  readonly tolerance?: number | undefined;
}

/** The result of {@link lcm} over one field. */
export interface LcmResultOver<Field, Entry> {
  field: Field;
  /** The total degree of `lcm`. */
  degree: number;
  /** The least common multiple and the divisor that goes with it, both of unit norm. */
  lcm: ResultPolynomial<Entry>;
  gcd: ResultPolynomial<Entry>;
  /** How far the inputs, at unit norm, are from having that divisor. At most 10 times the tolerance. */
  relativeDistance: number;
  /** The angle at each degree that was tried. */
  angles: PrincipalAngle[];
  /** For each input. Errors of 1-norm ε move the cosine by about ε·Σ 1/smallest at most. */
  macaulayBounds: MacaulayBounds[];
  trace: TraceEntry[];
}

/** The result of {@link lcm}. */
export type LcmResult = LcmResultOver<"real", number> | LcmResultOver<"complex", Complex>;

const checkOptions = /* @__PURE__ */ callOptionsChecker("lcm", { tolerance: /* @__PURE__ */ fraction() });

/** The distance may exceed the tolerance on the angle by this factor. */
const ANGLE_SLACK = 10;

/** The paper's method. The angles, and the principal vector unless the factors were refined, are left in `found`. */
function anglePipeline(
  { degree = principalAngleLcm(), start = gcdFromLcm(), refine }: Partial<LcmStages>,
  found: Found,
): GcdStrategy {
  return {
    id: "lcm",
    stage: gcdStage,
    summary: "The LCM by principal angles, and the GCD from it.",
    reference: BATSELIER,
    run({ problem, tolerance = DEFAULT_TOLERANCE }, context) {
      let solution: GcdSolution = coprime(problem, context);
      const accept = (candidate: DegreeCandidate): boolean => {
        const starts = context.run(start, { ...candidate, problem });
        if (starts.length === 0) return false;
        // A stage that measures no angle only proposes degrees. Even a tiny angle can go with a large distance.
        const limit = candidate.multiple ? ANGLE_SLACK * tolerance : tolerance;
        const fits = (factors: Factorization): boolean => factorizationDistance(problem, factors) <= limit;
        const refiner = refine ?? (fits(starts[0]) ? undefined : gaussNewton());
        const next = refiner
          ? bestRefined(problem, starts, refiner, context).factors
          : { ...starts[0], steps: 0, converged: true };
        if (!fits(next)) return false;
        [solution, found.multiple] = [next, refiner ? undefined : candidate.multiple];
        return true;
      };
      const search: AngleSearch = {
        problem,
        tolerance,
        accept,
        sineTolerance: tolerance,
        onAngle: (angle) => found.angles.push(angle),
      };
      if (highestDegree(problem) > 0) context.run(degree, search);
      return solution;
    },
  };
}

interface Found {
  readonly angles: PrincipalAngle[];
  multiple?: DegreeCandidate["multiple"];
}

/**
 * The approximate least common multiple of two polynomials in any number of variables.
 *
 * @example
 * lcm(["(x + y)(x - 1)", "(x + y)(y + 2)"]).degree; // 3
 */
export function lcm(polynomials: readonly PolynomialInput[], options: LcmOptions = {}): LcmResult {
  checkOptions(options);
  const found: Found = { angles: [] };
  const pipeline = (stages: Partial<LcmStages>): GcdStrategy => anglePipeline(stages, found);
  const method = selectByNames(
    { call: "lcm", whole: "gcd", slots: ["degree", "start", "refine"], pipeline },
    options,
  );
  const context = createContext(options);
  const inputs = readInputs("lcm", polynomials, 2, context);
  if (inputs.count !== 2 || inputs.polynomials.length !== 2)
    throw invalid("lcm takes exactly two polynomials, neither of them zero.");
  const problem = stateProblem(inputs, {}, inputs.polynomials.map(normOf));
  const solution = context.run(method, { problem, tolerance: options.tolerance ?? DEFAULT_TOLERANCE });
  const multiple =
    found.multiple ??
    [solution.divisor, ...solution.cofactors].reduce(
      (p, q) => product(problem.variables, p, q),
      constantOne(),
    );
  const write = (divisor: typeof multiple): ResultPolynomial<number | Complex> =>
    writePolynomial(inputs.variables, problem.field, normalized({ divisor, cofactors: [] }).divisor);
  const result = {
    field: problem.field,
    degree: multiple.degree,
    lcm: write(multiple),
    gcd: write(solution.divisor),
    relativeDistance: factorizationDistance(problem, solution),
    angles: found.angles,
    macaulayBounds: inputs.polynomials.map(singularValueBounds),
    trace: context.trace,
  };
  return result as LcmResult;
}
