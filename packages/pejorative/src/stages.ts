import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { rootListShape, type Majorant } from "@rootsmith/root-iteration/internal";
import type { Stage } from "@rootsmith/strategy";
import { doublesShape, listShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";

/** A scaled polynomial with a nonzero constant term, and the sizes against which its errors are measured. */
export interface InexactPolynomial extends WorkingPolynomial {
  /** ā_j: the moduli of the coefficients, raised to the Newton polygon. */
  readonly sizes: Float64Array;
  /** Σ|a_j|·r^j. @internal */
  readonly moduli: Majorant;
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
  /** The same for a structure with this many distinct roots, which may be less. */
  readonly noiseFor?: ((distinct: number) => number) | undefined;
  /** A misfit above this is accepted only where the residuals level off. */
  readonly plainNoise?: number | undefined;
  /** The structure that the places of the simple roots suggest, if they are plain. A finder may propose it first. */
  readonly guess?: readonly MultipleRoot[] | undefined;
  /** The least and the greatest number of distinct roots to look for. */
  readonly least: number;
  readonly most: number;
  /** Judges a candidate. The finder stops at the first that passes. */
  readonly accept: (roots: readonly MultipleRoot[]) => boolean;
}

/** Takes an inexact polynomial, and proposes distinct roots with multiplicities to `accept`. Gives those accepted, if any. */
export const structureStage: Stage<"structure", StructureProblem, readonly MultipleRoot[] | undefined> = {
  family: "roots",
  name: "structure",
  shape: () => v.optional(rootListShape()),
};

/** What is to be fitted. */
export interface FitProblem {
  readonly polynomial: InexactPolynomial;
  readonly roots: readonly MultipleRoot[];
  /** What each coefficient's residual is divided by, if not the method's own choice. */
  readonly scales?: Float64Array | undefined;
  /** A fit that has stalled above this misfit is of no use, and need not be finished. */
  readonly limit?: number | undefined;
}

/** Takes roots with multiplicities, and gives them moved to fit the coefficients, with the residuals. */
export const fitStage: Stage<"fit", FitProblem, Fit> = {
  family: "roots",
  name: "fit",
  shape: ({ polynomial }) =>
    v.object(
      {
        roots: rootListShape(),
        leading: v.object({ re: v.number("not a number"), im: v.number("not a number") }, "not an object"),
        residuals: doublesShape(polynomial.degree + 1),
        misfit: v.number("not a number"),
      },
      "not an object",
    ),
};

/** What is to be proved. The box is every q with |q_j − a_j| ≤ box[j]. */
export interface ValidationProblem {
  readonly polynomial: InexactPolynomial;
  readonly roots: readonly MultipleRoot[];
  readonly box: Float64Array;
  /** Radii for which the stage's statement is known already. */
  readonly prior?: readonly number[] | undefined;
}

/**
 * Takes fitted roots and a box of polynomials. Gives radii r_i such that no polynomial in the box has fewer distinct roots than those given, and each with as
 * many has these multiplicities and its root i within r_i of z_i. `undefined` if that cannot be proved.
 */
export const validateStage: Stage<"validate", ValidationProblem, readonly number[] | undefined> = {
  family: "roots",
  name: "validate",
  shape: ({ roots }) => v.optional(listShape<number>("radii", (radius) => radius >= 0, roots.length)),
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

/** Takes one isolated cluster, and gives multiple roots that explain it, or `undefined` if none fit. */
export const clusterStage: Stage<"cluster", ClusterProblem, ClusterFit | undefined> = {
  family: "roots",
  name: "cluster",
  shape: () =>
    v.optional(v.object({ roots: rootListShape(), misfit: v.number("not a number") }, "not an object")),
};
