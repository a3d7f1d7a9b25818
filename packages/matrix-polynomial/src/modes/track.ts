// Follows modes through a series of structures, as for a Campbell diagram.
import {
  fromBlocks,
  leastSquares,
  multiply,
  multiplyAdjoint,
  sparseMultiply,
  vector,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import {
  createContext,
  pipeline,
  type CallOptions,
  type Context,
  type Pipeline,
  type Stage,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, describeValue, invalid, selectMethod } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { bestAssignment } from "../assignment.ts";
import { eigensolverStage, type CheckedMatrixPolynomial } from "../problem.ts";
import { DENSE_SLOTS } from "../solvers/stages.ts";
import { sparseCoefficients } from "../sparse/operator.ts";
import { modeSchemas, readModeProblem, type ModeChoice, type Structure } from "./modes.ts";
import type { ModesStages } from "./from-eigenvalues.ts";
import { modesPipeline } from "./pipeline.ts";
import { normalized } from "./shapes.ts";
import { modeShape, modesStage, type Mode, type ModeFinder, type ModeProblem } from "./stage.ts";

/** A series of structures of one size. Each is read when it is needed. */
export interface ModeSeries {
  readonly length: number;
  readonly problemAt: (k: number) => ModeProblem;
  readonly shapes: boolean;
}

/** `branches[b][k]` is the mode of structure k on branch b, or `null` where the branch is not among the wanted modes. */
export type Branches = (Mode | null)[][];

/** Takes a series of structures, and gives their modes joined into branches. */
export const trackModesStage: Stage<"track-modes", ModeSeries, Branches> = {
  family: "modes",
  name: "track-modes",
  shape: ({ length, shapes }) => v.array(v.pipe(v.array(v.nullable(modeShape(shapes))), v.length(length))),
};

/** The slots of {@link trackModesPipeline}: the whole method for one structure, or the stages of the default one. */
export interface TrackModesStages extends ModesStages {
  readonly modes: ModeFinder;
}

/** Two modes whose |φᴴMψ|² is below this are no continuation of each other. */
const LEAST_LIKENESS = 0.1;
/** Between modes of one shape, as the two of an overdamped pair, this much weight goes to the nearer eigenvalue. */
const NEARNESS = 1e-3;
/** Eigenvalues this close, relatively, are one repeated mode. */
const REPEATED = 1e-7;

/** The last mode of a branch, and the shape by which its next is recognised. */
interface Tip {
  readonly branch: (Mode | null)[];
  readonly mode: Mode;
  readonly shape: Matrix;
}

const shapeOf = ({ shape = { re: new Float64Array(0) } }: Mode): Matrix => vector(shape.re, shape.im);
const apart = (a: Mode, b: Mode): number =>
  distance(a.eigenvalue, b.eigenvalue) / (2 * Math.PI * (a.hertz + b.hertz)) || 0;

/** The mass times some shapes. */
function weighed(polynomial: CheckedMatrixPolynomial, modes: readonly Mode[]): Matrix {
  const mass = polynomial.coefficients[2],
    shapes = modes.map(shapeOf);
  return "rows" in mass
    ? multiply(mass, fromBlocks([shapes]))
    : fromBlocks([shapes.map((shape) => sparseMultiply(sparseCoefficients(polynomial)[2], shape))]);
}

/** The mode that continues each tip, or −1. */
function continuations(
  tips: readonly Tip[],
  modes: readonly Mode[],
  polynomial: CheckedMatrixPolynomial,
): number[] {
  if (tips.length === 0 || modes.length === 0) return tips.map(() => -1);
  const { re, im } = multiplyAdjoint(
    weighed(polynomial, modes),
    fromBlocks([tips.map(({ shape }) => shape)]),
  );
  const width = modes.length + tips.length,
    weights = zeros(width, tips.length).re.fill(LEAST_LIKENESS);
  for (let i = 0, p = 0; i < tips.length; i++) {
    for (let j = 0; j < modes.length; j++, p++) {
      const share = re[p] * re[p] + (im ? im[p] * im[p] : 0);
      weights[i * width + j] =
        share < LEAST_LIKENESS ? share : share - NEARNESS * apart(tips[i].mode, modes[j]);
    }
  }
  return Array.from(bestAssignment(weights, tips.length, width)?.columnOf ?? [], (j) =>
    j < modes.length ? j : -1,
  );
}

/**
 * The shapes of a repeated mode are any basis of its space. So that branches cross there, each takes on what its last
 * shape has in that space.
 */
function carried(
  last: Matrix | undefined,
  mode: Mode,
  modes: readonly Mode[],
  polynomial: CheckedMatrixPolynomial,
): Matrix {
  const copies = modes.filter(
    (other) =>
      Math.abs(other.hertz - mode.hertz) <= 4 * REPEATED * mode.hertz && apart(other, mode) <= REPEATED,
  );
  if (!last || copies.length < 2) return shapeOf(mode);
  const space = fromBlocks([copies.map(shapeOf)]),
    byMass = weighed(polynomial, copies);
  return normalized(
    multiply(space, leastSquares(multiplyAdjoint(byMass, space), multiplyAdjoint(byMass, last)).solution),
    sparseCoefficients(polynomial)[2],
  ).x;
}

function track({ length, problemAt, shapes }: ModeSeries, finder: ModeFinder, context: Context): Branches {
  const branches: Branches = [];
  let tips: Tip[] = [];
  context.folded(() => {
    for (let k = 0; k < length; k++) {
      context.progress(k, length);
      const problem = problemAt(k),
        { polynomial } = problem;
      const { modes } = context.run(finder, { ...problem, shapes: true }),
        next = continuations(tips, modes, polynomial),
        last = tips;
      tips = modes.map((mode, j) => {
        const tip = next.includes(j) ? last[next.indexOf(j)] : undefined,
          branch = tip?.branch ?? branches[branches.push(new Array<Mode | null>(length).fill(null)) - 1];
        const { shape: _, ...plain } = mode;
        branch[k] = shapes ? mode : plain;
        return { branch, mode, shape: carried(tip?.shape, mode, modes, polynomial) };
      });
      context.step();
    }
  });
  context.progress(length, length);
  return branches;
}

/** The default method of `trackModes`: neighbours are joined for the greatest sum of |φᴴMψ|². Its steps are structures. */
export const trackModesPipeline: Pipeline<"track-modes", ModeSeries, Branches, TrackModesStages> =
  /* @__PURE__ */ pipeline<"track-modes", ModeSeries, Branches, TrackModesStages>(
    {
      id: "match-shapes",
      stage: trackModesStage,
      summary: "Joins the modes of neighbouring structures by the likeness of their shapes.",
    },
    { modes: modesStage, eigensolver: eigensolverStage, ...DENSE_SLOTS },
    ({ modes: given, ...stages }) => {
      if (given && Object.keys(stages).length > 0)
        throw invalid("The stage modes replaces the stages of the default one. Give one or the other.");
      const modes = given ?? modesPipeline(stages);
      return { uses: { modes }, run: (series, context) => track(series, modes, context) };
    },
  );

/** Options of {@link trackModes}. */
export interface TrackModesOptions
  extends ModeChoice, CallOptions<StrategyOf<typeof trackModesStage>, TrackModesStages> {}

/** The result of {@link trackModes}. */
export interface TrackModesResult {
  /** In the order in which they begin, and then by frequency. */
  branches: Branches;
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("trackModes", /* @__PURE__ */ modeSchemas());

/**
 * Follows each mode through a series of structures by its shape, so that branches cross where their frequencies do.
 *
 * @example
 * const at = (k: number) => ({ mass: [[1, 0], [0, 1]], stiffness: [[k, 0], [0, 4]] });
 * trackModes([1, 3, 9].map(at)).branches[0].map((mode) => mode?.eigenvalue.im); // 1, √3, 3
 */
export function trackModes(
  structures: readonly Structure[],
  options: TrackModesOptions = {},
): TrackModesResult {
  checkOptions(options);
  const method = selectMethod("trackModes", trackModesPipeline, options);
  const context = createContext(options);
  if (!Array.isArray(structures))
    throw invalid(`trackModes takes a list of structures, not ${describeValue(structures)}.`);
  let size: number | undefined;
  const problemAt = (k: number): ModeProblem => {
    const problem = readModeProblem(structures[k], `Structure ${k + 1}`, options, context);
    if (problem.polynomial.size === (size ??= problem.polynomial.size)) return problem;
    throw invalid(
      `Structure ${k + 1} has ${problem.polynomial.size} unknowns, but those before it have ${size}.`,
    );
  };
  return {
    branches: context.run(method, { length: structures.length, problemAt, shapes: options.shapes ?? false }),
    trace: context.trace,
  };
}
