import {
  columns,
  conjugate,
  imaginaryPart,
  realPart,
  scale,
  type Complex,
  type Matrix,
  type SparseMatrix,
} from "@rootsmith/core-linalg";
import { abs, distance, isSymmetric } from "@rootsmith/core-linalg/internal";
import { pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { DENSE_LIMIT } from "../input/read.ts";
import { placesWhere } from "../places.ts";
import {
  eigensolverStage,
  type CheckedMatrixPolynomial,
  type Eigenproblem,
  type Eigensolver,
  type Spectrum,
} from "../problem.ts";
import { inverseIteration } from "../refine/inverse-iteration.ts";
import { polyeigPipeline } from "../solvers/pipeline.ts";
import { DENSE_SLOTS, type PolyeigStages } from "../solvers/stages.ts";
import { sparseCoefficients } from "../sparse/operator.ts";
import { symmetricModel } from "../symmetric/model.ts";
import { suitsLanczos } from "../symmetric/solver.ts";
import { modeAt, wantedModes } from "./listing.ts";
import { columnsAt, listedShape, normalized, realShapes, shapeFactor, type Weighed } from "./shapes.ts";
import { modesStage, type Mode, type ModeProblem, type ModeSet } from "./stage.ts";

/** The slots of {@link gatheredModes}: the whole eigensolver, or the stages of the default one. */
export interface ModesStages extends PolyeigStages {
  readonly eigensolver: Eigensolver;
}

/** Up to this size all modes are computed, which takes no longer than a search for a few, and proves them. */
export const ALL_MODES = 60;
/** Undamped eigenvalues this close, relatively, are one repeated mode, whose shapes are chosen together. */
const REPEATED = 1e-7;
/** An undamped eigenvalue is off its axis by rounding alone, which is less than this share of it. */
const OFF_AXIS = 1e-6;
/** Rounding turns a repeated real eigenvalue into a pair this near the real axis. One at critical damping goes further. */
const SPLIT_REAL = 1e-10;

/** A mode before it is listed: its place in the spectrum, or −1 for a rigid one. */
interface Candidate {
  readonly value: Complex;
  readonly place: number;
  /** For one of a pair that stands for two real eigenvalues: the part of the complex vector that is its shape. */
  readonly part?: (x: Matrix) => Matrix;
}

function onAxis({ re, im }: Complex): Complex {
  return Math.abs(re) <= OFF_AXIS * Math.abs(im) ? { re: 0, im } : { re, im };
}

function modeOf({ value, place }: Candidate, { values, proof }: Spectrum): Mode {
  const at = place < 0 ? values.findIndex((z) => abs(z) === 0) : place;
  return modeAt(value, proof && (proof.radii[at] + distance(value, values[at])) * (1 + Number.EPSILON));
}

/** The shapes of the modes that are not rigid, which come by ascending frequency. */
function flexibleShapes(
  modes: readonly Candidate[],
  right: Matrix,
  mass: SparseMatrix,
  rigid: readonly Weighed[],
  orthogonalize: boolean,
): Weighed[] {
  const shapes: Weighed[] = [];
  while (shapes.length < modes.length) {
    const { value, place, part = (x: Matrix): Matrix => x } = modes[shapes.length],
      rest = modes.slice(shapes.length);
    const copies =
      orthogonalize && value.re === 0
        ? rest.filter((other) => distance(other.value, value) <= REPEATED * abs(value))
        : [];
    const vectors = columnsAt(
      right,
      copies.map((copy) => copy.place),
    );
    const real = realShapes(vectors, copies.length, mass, [
      ...rigid,
      ...shapes.filter((_, k) => modes[k].value.re === 0),
    ]);
    shapes.push(...(real.length > 0 ? real : [normalized(part(columns(right, place)), mass)]));
  }
  return shapes;
}

/** Whether the structure is symmetric and undamped. */
function isConservative(polynomial: CheckedMatrixPolynomial): boolean {
  const [stiffness, damping, mass] = sparseCoefficients(polynomial);
  return (
    damping.re.every((x) => x === 0) &&
    ((polynomial.size > ALL_MODES && symmetricModel(polynomial) !== undefined) ||
      (isSymmetric(stiffness) && isSymmetric(mass)))
  );
}

/** What the eigensolver is asked for. It has a `count` unless all eigenvalues are computed. */
export function eigenproblemOf({ polynomial, count, nearHertz = 0, uncertainty }: ModeProblem): Eigenproblem {
  const all = { polynomial, left: false, certify: true, uncertainty };
  if (count === undefined || polynomial.size <= ALL_MODES) return all;
  // No mode has more than two eigenvalues.
  const few = {
    ...all,
    near: { re: 0, im: 2 * Math.PI * nearHertz },
    count: 2 * count,
    byModulus: true,
    sparse: true,
  };
  if (2 * polynomial.size > DENSE_LIMIT || suitsLanczos(few)) return few;
  // Of the sparse methods only Lanczos confirms that no mode is missing, which these structures are promised.
  return symmetricModel(polynomial)?.touched.length === 0 || isConservative(polynomial) ? all : few;
}

function findModes(problem: ModeProblem, eigensolver: Eigensolver, context: Context): ModeSet {
  const { polynomial, shapes } = problem,
    [, , mass] = sparseCoefficients(polynomial),
    conservative = isConservative(polynomial);
  const spectrum = context.run(eigensolver, eigenproblemOf(problem)),
    { values } = spectrum;
  if (spectrum.zeroCount !== undefined && spectrum.infiniteCount === undefined)
    throw invalid(
      "The structure has a motion with no mass, no damping and no stiffness. Remove the unknowns that no element holds.",
    );
  const right =
    spectrum.right ?? context.run(inverseIteration(), { polynomial: polynomial.dense(), values }).right;
  const zeros = placesWhere(values, (z) => abs(z) === 0),
    rigid = realShapes(columnsAt(right, zeros), zeros.length, mass, []);
  // A search may have found only the lower one of a conjugate pair.
  const mirrors = values.filter(({ im }) => im > 0);
  const unmatched = (z: Complex): boolean => {
    const k = mirrors.findIndex(({ re, im }) => distance(z, { re, im: -im }) <= REPEATED * abs(z));
    return mirrors.splice(k, Number(k >= 0)).length === 0;
  };
  const flexible = values.flatMap((z, place): Candidate[] => {
    if (z.im !== 0 && Math.abs(z.im) <= SPLIT_REAL * Math.abs(z.re))
      return [{ value: { re: z.re, im: 0 }, place, part: z.im > 0 ? realPart : imaginaryPart }];
    const value = { re: z.re, im: Math.abs(z.im) };
    return abs(z) > 0 && (z.im >= 0 || unmatched(z))
      ? [{ value: conservative ? onAxis(value) : value, place }]
      : [];
  });
  const chosen = wantedModes<Candidate>(
    [...rigid.map(() => ({ value: { re: 0, im: 0 }, place: -1 })), ...flexible],
    problem,
  );
  const rigidCount = chosen.filter(({ place }) => place < 0).length,
    modes = chosen.map((candidate) => modeOf(candidate, spectrum));
  if (shapes) {
    const others = chosen.slice(rigidCount),
      masses = spectrum.complete === true ? spectrum.masses : undefined;
    // The vectors of the Lanczos process are real and orthogonal already.
    const scaled =
      masses &&
      others.map(({ place }) => {
        const x = columns(right, place),
          { re, im } = shapeFactor(x, mass, masses[place]);
        return scale(x, re, im);
      });
    const found = [
      ...rigid.slice(0, rigidCount).map(({ x }) => x),
      ...(scaled ?? flexibleShapes(others, right, mass, rigid, conservative).map(({ x }) => x)),
    ];
    found.forEach((shape, k) => {
      const { place } = chosen[k];
      modes[k].shape = listedShape(place >= 0 && values[place].im < 0 ? conjugate(shape) : shape);
    });
  }
  return {
    modes,
    rigidCount,
    ...((spectrum.complete === true || spectrum.infiniteCount !== undefined) && { complete: true }),
  };
}

/** The modes of any structure: the eigenvalues by `polyeigPipeline`, gathered. */
export const gatheredModes: Pipeline<"modes", ModeProblem, ModeSet, ModesStages> = /* @__PURE__ */ pipeline<
  "modes",
  ModeProblem,
  ModeSet,
  ModesStages
>(
  {
    id: "gathered-modes",
    stage: modesStage,
    summary: "The modes of a structure, from the eigenvalues of its quadratic.",
  },
  { eigensolver: eigensolverStage, ...DENSE_SLOTS },
  ({ eigensolver: given, ...stages }) => {
    if (given && Object.keys(stages).length > 0)
      throw invalid("The stage eigensolver replaces the stages of the default one. Give one or the other.");
    const eigensolver = given ?? polyeigPipeline(stages);
    return { uses: { eigensolver }, run: (problem, context) => findModes(problem, eigensolver, context) };
  },
);
