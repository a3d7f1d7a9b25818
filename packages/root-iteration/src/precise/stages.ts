// The stages that run in exact arithmetic and in multiple precision.
import type { IntegerPolynomial, SquareFreeFactor } from "@rootsmith/polynomial";
import type { Stage } from "@rootsmith/strategy";
import { listShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";
import { rootListShape, type RealRange, type Root } from "../result.ts";
import type { ScaledDiscs } from "../stages.ts";
import type { Dyadic } from "./dyadic.ts";
import type { Enclosure } from "./enclosure.ts";
import type { Evaluator } from "./evaluator.ts";

/** A polynomial whose constant term is not zero. */
export interface ReduceProblem {
  readonly polynomial: IntegerPolynomial;
  /** If true, every real root must be one of a real factor, and there need be no factors if there is no real root. */
  readonly onlyReal: boolean;
}

/** A polynomial as a product of powers of coprime, square-free factors in x^power. */
export interface Reduction {
  readonly power: number;
  readonly factors: SquareFreeFactor[];
}

/** Takes an integer polynomial, and gives its coprime, square-free factors in a power of x. They prove the multiplicities. */
export const reduceStage: Stage<"reduce", ReduceProblem, Reduction> = {
  family: "roots",
  name: "reduce",
  shape: () =>
    v.object(
      {
        power: v.custom(Number.isInteger, "not a whole number"),
        factors: listShape<Partial<SquareFreeFactor>>(
          "{ factor, multiplicity }",
          ({ factor, multiplicity }) => Array.isArray(factor?.re) && Number.isInteger(multiplicity),
        ),
      },
      "not an object",
    ),
};

/** A square-free polynomial, which `evaluator` evaluates to any accuracy, and one point for each of its roots. */
export interface IsolateProblem {
  readonly evaluator: Evaluator;
  readonly points: readonly Dyadic[];
  /** The indices of the points to move. The others are proved already. */
  readonly free: readonly number[];
}

/** Takes a point of any precision for each root, and gives points that are each far closer to a root than to any other point. */
export const isolateStage: Stage<"isolate", IsolateProblem, Dyadic[]> = {
  family: "roots",
  name: "isolate",
  shape: ({ points }) =>
    listShape<Dyadic>(
      "{ re, im, exponent } with bigint parts",
      ({ re, im, exponent }) =>
        typeof re === "bigint" && typeof im === "bigint" && Number.isInteger(exponent),
      points.length,
    ),
};

/** An enclosed root. One above the axis stands for its mirror image too if its factor is real. */
export interface EnclosedRoot {
  readonly enclosure: Enclosure;
  readonly multiplicity: number;
}

/** All roots of the polynomial of `whole`, and what is asked of them. */
export interface SharpenProblem {
  readonly whole: Evaluator;
  readonly enclosed: readonly EnclosedRoot[];
  /** What double precision proved. */
  readonly solved: ScaledDiscs | undefined;
  readonly digits: number | undefined;
  readonly range: RealRange | undefined;
}

/** Takes a proved disc for each root, and gives the sorted roots in the range, narrowed to the digits asked for. */
export const sharpenStage: Stage<"sharpen", SharpenProblem, Root[]> = {
  family: "roots",
  name: "sharpen",
  shape: rootListShape,
};
