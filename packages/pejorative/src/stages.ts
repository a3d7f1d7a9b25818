import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import type { Majorant } from "@rootsmith/root-iteration/internal";
import type { Stage } from "@rootsmith/strategy";

/** A scaled polynomial with a nonzero constant term, and the sizes against which its errors are measured. */
export interface InexactPolynomial extends WorkingPolynomial {
  /** ā_j: the moduli of the coefficients, raised to the Newton polygon. */
  readonly sizes: Float64Array;
  /** Σ ā_j·r^j. @internal */
  readonly envelope: Majorant;
}

/** A distinct root. `reLo` and `imLo` extend it to double-double precision. */
export interface MultipleRoot extends Complex {
  readonly multiplicity: number;
  readonly reLo?: number;
  readonly imLo?: number;
}

/** The polynomial leading·Π(x − z_i)^ℓ_i. For a real one the roots come in exactly conjugate pairs. */
export interface Fit {
  readonly roots: readonly MultipleRoot[];
  readonly leading: Omit<MultipleRoot, "multiplicity">;
  /** Upper bounds of the distances of its coefficients from those given. */
  readonly residuals: Float64Array;
  /** The largest residual over ā_j. */
  readonly misfit: number;
}

/** What a finder of the whole structure is asked. */
export interface StructureProblem {
  readonly polynomial: InexactPolynomial;
  /** The largest misfit that could be accepted. */
  readonly noise: number;
  /** The least and the greatest number of distinct roots to look for. */
  readonly least: number;
  readonly most: number;
  /** Judges a candidate. The finder stops at the first that passes. */
  readonly accept: (roots: readonly MultipleRoot[]) => boolean;
}

/** Proposes distinct roots with multiplicities that add up to the degree. Returns those accepted, if any. */
export const structureStage: Stage<"structure", StructureProblem, readonly MultipleRoot[] | undefined> = {
  family: "roots",
  name: "structure",
};

/** What is to be fitted. */
export interface FitProblem {
  readonly polynomial: InexactPolynomial;
  readonly roots: readonly MultipleRoot[];
  /** What each coefficient's residual is divided by, if not the method's own choice. */
  readonly scales?: Float64Array | undefined;
}

/** Moves the roots, with their multiplicities fixed, to fit the coefficients. */
export const fitStage: Stage<"fit", FitProblem, Fit> = { family: "roots", name: "fit" };

/** What is to be proved. The box is every q with |q_j − a_j| ≤ box[j]. */
export interface ValidationProblem {
  readonly polynomial: InexactPolynomial;
  readonly roots: readonly MultipleRoot[];
  readonly box: Float64Array;
  /** Radii for which the stage's statement is known already. */
  readonly prior?: readonly number[] | undefined;
}

/**
 * Radii r_i such that no polynomial in the box has fewer distinct roots than those given, and each with as
 * many has these multiplicities and its root i within r_i of z_i. `undefined` if that cannot be proved.
 */
export const validateStage: Stage<"validate", ValidationProblem, readonly number[] | undefined> = {
  family: "roots",
  name: "validate",
};

/** One isolated cluster. If the polynomial is real, the centre is on or above the axis. */
export interface ClusterProblem {
  readonly polynomial: InexactPolynomial;
  readonly center: Complex;
  readonly count: number;
  /** The largest misfit that is accepted. */
  readonly noise: number;
  /** The roots of the polynomial as given in this cluster, polished on demand. */
  readonly members: () => Complex[];
}

/** The multiple roots in a cluster, and the misfit of a polynomial that has them. */
export interface ClusterFit {
  readonly roots: readonly MultipleRoot[];
  readonly misfit: number;
}

/** Explains one cluster by multiple roots, whatever the other roots are; `undefined` if none fit. */
export const clusterStage: Stage<"cluster", ClusterProblem, ClusterFit | undefined> = {
  family: "roots",
  name: "cluster",
};
