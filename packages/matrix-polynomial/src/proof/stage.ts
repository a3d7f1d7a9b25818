import type { Complex, Matrix } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import type { WholePolynomial } from "../exact/whole.ts";
import type { End } from "../pencil/stage.ts";

/** A regular polynomial with nonzero end coefficients, and all its eigenvalues as they were computed. */
export interface ProofInput {
  readonly polynomial: MatrixPolynomial;
  readonly basis: string;
  /** For each coefficient, bounds on how far its entries are from those that were given, if any is. */
  readonly slack: readonly (Matrix | undefined)[];
  /** The polynomial exactly as it was given, made on first use. Its units may differ. */
  readonly whole: () => WholePolynomial;
  /** The finite eigenvalues that `steps` does not count, and their right vectors. */
  readonly values: readonly Complex[];
  readonly right: Matrix;
  /** How many Jordan chains at each end have length at least 1, 2, and so on. */
  readonly steps: Readonly<Record<End, readonly number[]>>;
}

/** A closed disc that holds `count` eigenvalues which no other disc counts. */
export interface EigenvalueDisc extends Complex {
  readonly radius: number;
  readonly count: number;
}

/** Where all eigenvalues of the polynomial as given lie. */
export interface Enclosure {
  readonly discs: readonly EigenvalueDisc[];
  /** Those that no disc counts have at least this modulus. It is ∞ if they are exactly infinite. */
  readonly beyond: number;
}

/** Takes a polynomial with its computed eigenpairs, and gives proved discs around the eigenvalues, or `undefined`. */
export const certifyEigenvaluesStage: Stage<"certify", ProofInput, Enclosure | undefined> = {
  family: "eigenvalues",
  name: "certify",
  shape: () =>
    v.optional(
      v.object({
        discs: v.array(v.object({ re: v.number(), im: v.number(), radius: v.number(), count: v.number() })),
        beyond: v.number(),
      }),
    ),
};

/** A strategy of {@link certifyEigenvaluesStage}. */
export type EigenvalueProver = StrategyOf<typeof certifyEigenvaluesStage>;

/**
 * Every bound is a sum of products of numbers that are not negative, with fewer than 10⁵ roundings on any path. This
 * factor covers them.
 */
export const UP = 1 + 1e-10;

/** Added to each bound on an entry of size 1 or less, it covers all underflow. */
export const TINY = 1e-290;
