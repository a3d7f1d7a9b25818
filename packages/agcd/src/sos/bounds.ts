// Lower bounds from sums of squares, and the start that their minimisers give.
import { sqrtDown } from "@rootsmith/interval";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import { strategyOfStage, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { lacking, needsSeveral } from "../model/capabilities.ts";
import { withBestCofactors } from "../model/complete.ts";
import { LI } from "../references.ts";
import {
  boundStage,
  startStage,
  type BoundStrategy,
  type DegreeProblem,
  type StartStrategy,
} from "../stages.ts";
import { gramProgram, type Relaxation } from "./gram.ts";
import { sosCertify, type ProofStrategy } from "./proof.ts";
import {
  constrainedRelaxation,
  polynomialRelaxation,
  rationalRelaxation,
  type NullVectorForm,
} from "./relaxations.ts";
import { solveSemidefinite } from "./sdp.ts";

/** The options of the sum-of-squares bounds. */
export interface SosOptions {
  /** What turns the solver's iterates into a proof. Default `sosCertify()`. */
  readonly proof?: ProofStrategy | undefined;
}

function sosBound(
  id: string,
  summary: string,
  relax: (id: string, input: DegreeProblem, context: Context) => Relaxation,
  options: SosOptions,
  more: v.ObjectEntries = {},
): BoundStrategy {
  optionsChecker(id, { proof: strategyOfStage("proof"), ...more })(options);
  const { proof = sosCertify() } = options;
  return {
    id,
    stage: boundStage,
    settings: options,
    summary,
    reference: LI,
    unsuitable: ({ problem }) => lacking(problem, ["multiplicity"]),
    run(input, context) {
      const relaxation = relax(id, input, context);
      const program = gramProgram(id, relaxation, context);
      const { value, moments, iterates } = solveSemidefinite(program, context);
      const proved = sqrtDown(context.run(proof, { program, iterates }));
      return {
        estimate: Math.max(proved, Math.sqrt(Math.max(0, value * program.unit))),
        proved,
        divisors: relaxation.divisors(moments, context),
        size: { blocks: relaxation.blocks.map(({ length }) => length), equations: program.equations },
      };
    },
  };
}

/** The relaxation on the Newton polytope, which `certify` uses: as strong as the dense one, smaller, and provable. */
export function sosNewton(options: SosOptions = {}): BoundStrategy {
  const summary = "A proved lower bound from squares on the Newton polytope; usually the global minimum.";
  return sosBound(
    "sos-newton",
    summary,
    (id, input) => polynomialRelaxation(id, input, true, false),
    options,
  );
}

/** Squares of all quadratics. Its Gram matrices are singular, so it gives an estimate but proves only 0. */
export function sosDense(options: SosOptions = {}): BoundStrategy {
  const summary = "An estimated lower bound from squares of all quadratics in the unknown coefficients.";
  return sosBound(
    "sos-dense",
    summary,
    (id, input) => polynomialRelaxation(id, input, false, false),
    options,
  );
}

/** One dense block for each input. Weaker, and an estimate only. */
export function sosCorrelative(options: SosOptions = {}): BoundStrategy {
  const summary = "A weaker estimated bound, with one dense block for each input.";
  return sosBound(
    "sos-correlative",
    summary,
    (id, input) => polynomialRelaxation(id, input, false, true),
    options,
  );
}

/** One block on the Newton polytope for each input: the smallest relaxation, and the weakest. */
export function sosNewtonCorrelative(options: SosOptions = {}): BoundStrategy {
  const summary = "A weaker proved bound, with one small block for each input.";
  return sosBound(
    "sos-newton-correlative",
    summary,
    (id, input) => polynomialRelaxation(id, input, true, true),
    options,
  );
}

/** The cofactors eliminated. Small for a divisor of degree 1, and exact there over the reals. */
export function sosRational(options: SosOptions = {}): BoundStrategy {
  const summary =
    "A proved lower bound on the rational function of the divisor alone; for degree 1 or tiny inputs.";
  return sosBound("sos-rational", summary, rationalRelaxation, options);
}

/** The options of {@link sosConstrained}. */
export interface SosConstrainedOptions extends SosOptions {
  /** The order of the relaxation, 1 or 2 (the default). Order 1 is small, but its true value is 0. */
  readonly order?: number | undefined;
  /** The null vector has unit norm (`"sphere"`, the default), one entry 1 (`"column"`), or lies in a random `"plane"`. */
  readonly form?: NullVectorForm | undefined;
}

/** The moment relaxation of the rank condition on the Sylvester matrix. Only tiny inputs fit at order 2. */
export function sosConstrained(options: SosConstrainedOptions = {}): BoundStrategy {
  const summary =
    "A lower bound from the moment relaxation of the Sylvester rank condition; tiny inputs only.";
  const relax = (id: string, input: DegreeProblem, context: Context): Relaxation =>
    constrainedRelaxation(id, input, options.order ?? 2, options.form ?? "sphere", () => context.random());
  const more = {
    order: wholeNumber(1, 2),
    form: v.picklist(["sphere", "column", "plane"], '"sphere", "column" or "plane"'),
  };
  return {
    ...sosBound("sos-constrained", summary, relax, options, more),
    unsuitable: ({ problem }) => needsSeveral(problem),
  };
}

/** The minimisers of a relaxation (default `sosNewton()`), as starts. */
export function momentExtract(
  options: { readonly relaxation?: BoundStrategy | undefined } = {},
): StartStrategy {
  optionsChecker("moment-extract", { relaxation: strategyOfStage("bound") })(options);
  const { relaxation = sosNewton() } = options;
  return {
    id: "moment-extract",
    stage: startStage,
    settings: options,
    summary: "The global minimisers, extracted from the moments of a sum-of-squares relaxation.",
    reference: LI,
    unsuitable: (input) => relaxation.unsuitable?.(input),
    run: ({ problem, degree }, context) =>
      (context.run(relaxation, { problem, degree }).divisors ?? []).map((divisor) =>
        withBestCofactors(problem, divisor, context),
      ),
  };
}
