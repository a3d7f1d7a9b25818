import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Stage } from "@rootsmith/strategy";
import type { Points } from "@rootsmith/tropical-init";

/**
 * What the stages in double precision work on: scaled, of degree 1 or more, with a nonzero constant term.
 * Each true coefficient is `high + low` within 2^-106·|high| + 2^-1073, `high` being this polynomial's.
 */
export interface WorkingPolynomial extends FloatPolynomial {
  /** What rounding to doubles left over, if anything. */
  readonly low?: FloatPolynomial | undefined;
}

/** A polynomial and one point for each of its roots. A stage leaves the arrays as they are. */
export interface PointsProblem {
  readonly polynomial: WorkingPolynomial;
  readonly points: Points;
}

/** One point for each root. Reaching the sweep limit is a result: `converged[i]` is then 0. */
export interface Approximations extends Points {
  readonly converged: Uint8Array;
}

/**
 * One disc for each root, in any order. A disc of finite radius is proved to hold a root and to meet no
 * other such disc; an infinite radius rejects its point. If none is rejected, each disc holds exactly one
 * root, and for a real polynomial the discs must be exactly symmetric about the real axis.
 */
export interface Discs extends Points {
  readonly radius: Float64Array;
  /** Σ|a_k||z|^k / |z·p′(z)| at each centre. That of an accepted disc must be at least half the true value. */
  readonly condition: Float64Array;
}

/** Takes starting points to all the roots. */
export const iterateStage: Stage<"iterate", PointsProblem, Approximations> = {
  family: "roots",
  name: "iterate",
};

/** Improves the points that the certificate rejected, whose indices are `chosen`. */
export const refineStage: Stage<
  "refine",
  PointsProblem & { readonly chosen: readonly number[] },
  Approximations
> = { family: "roots", name: "refine" };

/** Proves where the roots are, and may move each point to a better centre. */
export const certifyStage: Stage<"certify", PointsProblem, Discs> = { family: "roots", name: "certify" };
