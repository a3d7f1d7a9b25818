import type { Complex, Matrix } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { matrixShape } from "../shapes.ts";

/** Names the eigenvalues of one solvent. */
export type Selection = "minimal" | "dominant" | readonly Complex[] | ((eigenvalue: Complex) => boolean);

/** How a search for solvents ended. Later releases may add statuses. */
export type SolventStatus =
  "ok" | "ill-conditioned" | "tie" | "does-not-exist" | "undetermined" | "not-converged";

/** A search for right solvents. A left problem arrives transposed. */
export interface SolventProblem {
  /** Of positive degree, with a leading coefficient that is not zero. */
  readonly polynomial: MatrixPolynomial;
  /** Absent if any solvent that the start leads to will do. */
  readonly which: Selection | "all" | "complete" | undefined;
  readonly start?: Matrix;
  /** For a complete set: the eigenvalues of each solvent. */
  readonly groups?: readonly (readonly Complex[])[];
}

/** A matrix that has passed for a solvent. */
export interface FoundSolvent {
  readonly x: Matrix;
  /** An estimate of the relative error of its eigenvalues. */
  readonly eigenvalueError?: number;
}

/** What a method found. It never lists a failed iterate. */
export interface SolventOutcome {
  readonly status: SolventStatus;
  readonly found: readonly FoundSolvent[];
  /** Why the status is not `"ok"`, as a sentence. */
  readonly reason?: string;
  readonly vandermondeCondition?: number;
}

/** A whole method of `solvents`: takes a polynomial and a selection or a start, and gives a status with the solvents. */
export const solventStage: Stage<"solvent", SolventProblem, SolventOutcome> = {
  family: "solvents",
  name: "solvent",
  shape: ({ polynomial: { size } }) =>
    v.object({ status: v.string(), found: v.array(v.object({ x: matrixShape(size, size) })) }),
};

/** A strategy of {@link solventStage}. */
export type SolventMethod = StrategyOf<typeof solventStage>;

/** The source of most methods here. */
export const MARCOS = "Marcos, 2012, Algoritmos para solventes de polinómios matriciais";

/** An outcome with no solvent. */
export function failure(status: SolventStatus, reason: string): SolventOutcome {
  return { status, found: [], reason };
}

/** Why a method that finds one solvent cannot take the problem. */
export function unlessSingle({ which }: SolventProblem): string | undefined {
  return which === "all" || which === "complete" ? "it finds one solvent at a time." : undefined;
}

/** Why a method without a start cannot take the problem. */
export function unlessStartless({ start }: SolventProblem): string | undefined {
  return start && "it takes no start.";
}
