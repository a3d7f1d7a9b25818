import type { Complex, Matrix } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import type { MatrixFreeInput } from "./input/forms.ts";
import type { EntryWalk } from "./input/source.ts";
import { matrixShape, numberListShape, withValuesShape } from "./shapes.ts";

/** A square matrix as a list of entries, counted from 0. Entries at the same place add up. */
export interface Triplets {
  readonly size: number;
  readonly row: Int32Array;
  readonly col: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

/** A user's matrix polynomial after checking. */
export interface CheckedMatrixPolynomial {
  readonly size: number;
  readonly degree: number;
  /** What coefficient k multiplies. Later releases may add bases; a solver declines those that it does not know. */
  readonly basis: string;
  /** Lowest degree first, each dense or sparse as it was given. */
  readonly coefficients: readonly (Matrix | Triplets)[];
  /** The rows and columns of a rectangular polynomial. Its coefficients are padded with zeros to `size`. */
  readonly shape?: readonly [number, number] | undefined;
  /** The entries of each coefficient as the caller wrote them. */
  readonly source?: readonly EntryWalk[];
  /** Present for matrix-free input, which has no coefficients: asking for them throws `unsuitable-method`. */
  readonly callbacks?: MatrixFreeInput;
  /** The dense coefficients with their norms, made on first use. Throws `limit-exceeded` past the dense limit. */
  dense(): MatrixPolynomial;
}

/** What an eigensolver is asked for. One that finds all eigenvalues may ignore `near` and `count`. */
export interface Eigenproblem {
  readonly polynomial: CheckedMatrixPolynomial;
  /** Whether left eigenvectors are needed. */
  readonly left: boolean;
  readonly near?: Complex;
  readonly count?: number;
  /** The eigenvalues whose modulus is nearest that of `near` serve best. A solver may ignore this. */
  readonly byModulus?: boolean;
  /** Whether the coefficients may be taken for sparse, however they were given. */
  readonly sparse?: boolean;
  /** Whether the answer is to be proved or checked. */
  readonly certify?: boolean;
  /** The relative uncertainty of the entries: 0 if they are exact. By default, what they look like. */
  readonly uncertainty?: number;
  /** Multiplicities that the caller knows, in place of rank decisions. */
  readonly zeroCount?: number;
  readonly infiniteCount?: number;
}

/** The singular values on both sides of a rank, relative to the norm. */
export interface RankGap {
  readonly largestDropped: number;
  readonly smallestKept: number;
}

/** For each listed value, a disc about it that holds exactly `clusters[j]` eigenvalues of the polynomial as given. */
export interface EigenvalueProof {
  readonly radii: readonly number[];
  readonly clusters: readonly number[];
  /** Every eigenvalue that is not listed has at least this modulus. Absent if they are exactly infinite. */
  readonly infiniteBeyond?: number;
}

/** Finite eigenvalues, exact zeros included, in any order. `polyeig` computes what a solver leaves out. */
export interface Spectrum {
  readonly values: readonly Complex[];
  /** Unit eigenvectors, as columns. */
  readonly right?: Matrix;
  readonly left?: Matrix;
  readonly backwardErrors?: readonly number[];
  readonly conditions?: readonly number[];
  /** xᴴ·A_d·x for each right vector, if the solver has it at hand. */
  readonly masses?: readonly number[];
  /** The counts are absent if only some eigenvalues were sought. */
  readonly zeroCount?: number;
  readonly infiniteCount?: number;
  readonly normalRank?: number;
  /** Of a search for some eigenvalues: whether their number was confirmed by inertia. */
  readonly complete?: boolean;
  readonly rankGap?: RankGap | undefined;
  readonly proof?: EigenvalueProof | undefined;
}

/** A whole method of `polyeig`: takes a matrix polynomial and what is wanted of it, and gives finite eigenvalues. */
export const eigensolverStage: Stage<"eigensolver", Eigenproblem, Spectrum> = {
  family: "eigenvalues",
  name: "eigensolver",
  shape: ({ polynomial: { size } }) =>
    withValuesShape((count) => ({
      right: v.optional(matrixShape(size, count)),
      left: v.optional(matrixShape(size, count)),
      backwardErrors: v.optional(numberListShape(count)),
      conditions: v.optional(numberListShape(count)),
      zeroCount: v.optional(v.number()),
      infiniteCount: v.optional(v.number()),
    })),
};

/** A strategy of {@link eigensolverStage}. */
export type Eigensolver = StrategyOf<typeof eigensolverStage>;

/** The problem of all eigenvalues of a polynomial that library code has at hand. */
export function denseProblem(polynomial: MatrixPolynomial, left = false): Eigenproblem {
  const { size, degree, coefficients } = polynomial;
  return { polynomial: { size, degree, coefficients, basis: "monomial", dense: () => polynomial }, left };
}

/** Up to this size × degree, the dense solver takes over if a sparse one gives up. */
const DENSE_RESCUE = 1500;

/** Whether the dense solver can do so. */
export function fitsDense({ polynomial: { callbacks, size, degree } }: Eigenproblem): boolean {
  return !callbacks && size * degree <= DENSE_RESCUE;
}
