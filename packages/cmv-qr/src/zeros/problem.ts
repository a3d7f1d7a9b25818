import type { Complex } from "@rootsmith/core-linalg";
import type { Formula, FunctionZeros } from "@rootsmith/expression";
import type { ExactCircle } from "@rootsmith/expression/internal";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { Slots, Stage } from "@rootsmith/strategy";
import { zerosShape } from "../shapes.ts";
import { interpolantStage, type InterpolantSolver } from "./interpolant.ts";
import type { Circle } from "./view.ts";

/** A function on a closed disc. */
export interface DiscProblem {
  /** Gives finite values, or throws an error that names the point. */
  readonly f: (z: Complex) => Complex;
  /** The same function, if it is a polynomial that was given by its data or by a formula. */
  readonly polynomial?: CheckedPolynomial | undefined;
  /** The same function, if it was given as a formula. */
  readonly formula?: Formula | undefined;
  /** The doubles nearest to the centre and the radius. */
  readonly disc: Circle;
  /** The disc as it was given. @internal */
  readonly circle: ExactCircle;
  /** Whether f may be evaluated out to twice the radius. */
  readonly subdivide: boolean;
  /** Whether f is known to have no singularity anywhere. @internal */
  readonly entire?: boolean;
}

/** The zeros of a function, by real part and then imaginary part. Without a certificate, nothing is proved. */
export type ZeroSet = Pick<FunctionZeros, "zeros"> & Partial<FunctionZeros>;

/** A whole method for the zeros in a disc. It takes a function and the disc, and gives the distinct zeros. */
export const discZerosStage: Stage<"disc-zeros", DiscProblem, ZeroSet> = {
  family: "zeros",
  name: "disc-zeros",
  shape: zerosShape,
};

/** The stages of the methods that interpolate a function on the edge. */
export interface DiscZerosStages {
  readonly interpolant: InterpolantSolver;
}

export const DISC_SLOTS: Slots<DiscZerosStages> = { interpolant: interpolantStage };
