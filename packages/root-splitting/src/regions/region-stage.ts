import type { CheckedPolynomial, Complex } from "@rootsmith/polynomial";
import type { Stage } from "@rootsmith/strategy";
import * as v from "valibot";
import { complexListShape } from "../stages.ts";
import type { Boundary } from "./projectors.ts";

/** A polynomial, and the regions in all of which the wanted roots lie. */
export interface RegionProblem {
  readonly polynomial: CheckedPolynomial;
  readonly regions: readonly Boundary[];
}

/** The roots in a region. */
export interface RegionRoots {
  /** Repeated by multiplicity, by real part and then imaginary part. */
  roots: Complex[];
  /** From a method that proves them: for each root, the `radius` that `roots` gives it. */
  radii?: number[];
  /** The largest |p(z)| / Σ|a_k||z|^k. */
  backwardError: number;
}

/** Takes a polynomial and some half-planes and discs, and gives the roots that lie in all of them. */
export const regionStage: Stage<"region", RegionProblem, RegionRoots> = {
  family: "regions",
  name: "region",
  shape: () =>
    v.object({ roots: complexListShape(), backwardError: v.number("not a number") }, "not an object"),
};
