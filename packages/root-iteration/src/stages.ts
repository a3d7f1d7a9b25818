import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Stage } from "@rootsmith/strategy";
import type { Points } from "@rootsmith/tropical-init";
import { doublesShape, pointsShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";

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

/** Discs in the scaled variable y = x·2^-variableExponent. */
export interface ScaledDiscs {
  readonly discs: Discs;
  readonly variableExponent: number;
  /** Whether no point was rejected. */
  readonly complete: boolean;
}

function approximationsShape({ polynomial: { degree } }: PointsProblem): v.GenericSchema {
  const converged = v.custom(
    (x) => x instanceof Uint8Array && x.length === degree,
    `not a Uint8Array of ${degree}`,
  );
  return pointsShape(degree, { converged });
}

/** Takes a polynomial and a starting point for each root, and gives approximations to all the roots. */
export const iterateStage: Stage<"iterate", PointsProblem, Approximations> = {
  family: "roots",
  name: "iterate",
  shape: approximationsShape,
};

/** Takes all points and the indices, `chosen`, of those that the certificate rejected. Gives them all, those improved. */
export const refineStage: Stage<
  "refine",
  PointsProblem & { readonly chosen: readonly number[] },
  Approximations
> = { family: "roots", name: "refine", shape: approximationsShape };

/** Takes a point for each root, and gives a proved disc or a rejection for each. It may move a point to a better centre. */
export const certifyStage: Stage<"certify", PointsProblem, Discs> = {
  family: "roots",
  name: "certify",
  shape: ({ polynomial: { degree } }) =>
    pointsShape(degree, { radius: doublesShape(degree), condition: doublesShape(degree) }),
};
