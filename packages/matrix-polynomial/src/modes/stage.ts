import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import type { CheckedMatrixPolynomial } from "../problem.ts";

/** One mode of vibration: a conjugate pair of eigenvalues, a nonzero real one, or a rigid motion. */
export interface Mode {
  /** The natural frequency |λ|/2π. */
  hertz: number;
  /** The frequency of the free vibration, Im λ/2π. */
  dampedHertz: number;
  /** −Re λ/|λ|: 0 if rigid or undamped, 1 if overdamped, and negative if the motion grows. */
  dampingRatio: number;
  /** With the radius of its proved disc, if it has one. */
  eigenvalue: { re: number; im: number; radius?: number };
  /** Scaled so that φᴴMφ = 1, with its largest entry real and positive. `im` is absent if it is real. */
  shape?: { re: Float64Array; im?: Float64Array };
}

/** The modes of a structure that are wanted. */
export interface ModeProblem {
  /** A real quadratic λ²M + λC + K. */
  readonly polynomial: CheckedMatrixPolynomial;
  /** Absent for all of them. */
  readonly count?: number | undefined;
  readonly nearHertz?: number | undefined;
  readonly shapes: boolean;
  /** The relative uncertainty of the entries: 0 if they are exact. */
  readonly uncertainty: number;
}

/** Modes, by ascending `hertz`. */
export interface ModeSet {
  modes: Mode[];
  /** How many of them are rigid. */
  rigidCount: number;
  /** True if it was checked that no mode in their range is missing. */
  complete?: boolean;
}

/** The schema of a mode. */
export function modeShape(shapes: boolean): v.GenericSchema {
  const shape = v.object({ re: v.instance(Float64Array) });
  return v.object({
    hertz: v.number(),
    dampedHertz: v.number(),
    dampingRatio: v.number(),
    eigenvalue: v.object({ re: v.number(), im: v.number() }),
    shape: shapes ? shape : v.optional(shape),
  });
}

/** Takes a structure's mass, damping and stiffness, and gives its modes by frequency, with their shapes on request. */
export const modesStage: Stage<"modes", ModeProblem, ModeSet> = {
  family: "modes",
  name: "modes",
  shape: ({ shapes }) => v.object({ modes: v.array(modeShape(shapes)), rigidCount: v.number() }),
};

/** A strategy of {@link modesStage}. */
export type ModeFinder = StrategyOf<typeof modesStage>;
