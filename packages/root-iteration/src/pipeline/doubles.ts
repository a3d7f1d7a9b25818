// The rungs of the ladder that run in double and double-double precision.
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import {
  toDoubleDoubles,
  type CheckedPolynomial,
  type Complex,
  type FloatPolynomial,
} from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import type { Points, Scaling, scaleStage, startsStage } from "@rootsmith/tropical-init";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { isInRange } from "../iterate/point-set.ts";
import type { isolateStage, reduceStage, sharpenStage } from "../precise/stages.ts";
import type {
  Discs,
  ScaledDiscs,
  WorkingPolynomial,
  certifyStage,
  iterateStage,
  refineStage,
} from "../stages.ts";
import { warmStart } from "./warm-start.ts";

/** The stages of the default pipeline of `roots`, in their order. */
export interface RootStages {
  readonly scale: StrategyOf<typeof scaleStage>;
  readonly starts: StrategyOf<typeof startsStage>;
  readonly iterate: StrategyOf<typeof iterateStage>;
  /** Runs only if the certificate rejects some point. */
  readonly refine: StrategyOf<typeof refineStage>;
  readonly certify: StrategyOf<typeof certifyStage>;
  /** These three run only for roots that doubles cannot prove, and for `digits`. */
  readonly reduce: StrategyOf<typeof reduceStage>;
  readonly isolate: StrategyOf<typeof isolateStage>;
  readonly sharpen: StrategyOf<typeof sharpenStage>;
}

/** The stages of one solve. */
export interface SolverStages extends RootStages {
  /** Whether those of the first pass are the defaults, which can run in one piece. */
  readonly fused: boolean;
  /** Whether the later ones are too, so that the kernel may take their work. */
  readonly fusedRefinement: boolean;
}

/** What the certificate found in double precision. @internal */
export interface FirstPass extends ScaledDiscs {
  readonly polynomial: WorkingPolynomial;
  readonly starts: Points;
  /** Whether the rejected points have been refined, and have converged. */
  readonly refined?: boolean;
}

const LEAST_END = 2 ** -880;
const GREATEST = 2 ** 930;

/** A polynomial for the passes in doubles alone. With `low` it is `doubles` plus that, and has no exact form. */
export type DoublesInput = CheckedPolynomial & Pick<WorkingPolynomial, "low">;

/** The scaled polynomial, or `undefined` if doubles cannot hold it. */
export function toWorking(polynomial: DoublesInput, scaling: Scaling): WorkingPolynomial | undefined {
  const { degree, doubles } = polynomial;
  const { variableExponent, coefficientExponent } = scaling;
  let working: WorkingPolynomial;
  if (!doubles) {
    const { high, low, exact } = toDoubleDoubles(polynomial.exact(), variableExponent, coefficientExponent);
    const lowIsZero = exact && low.re.every((a) => a === 0) && (low.im?.every((a) => a === 0) ?? true);
    working = lowIsZero ? high : { ...high, low };
  } else if (variableExponent === 0 && coefficientExponent === 0) {
    working = polynomial.low ? { degree, re: doubles.re, im: doubles.im, low: polynomial.low } : doubles;
  } else {
    const scale = (a: number, k: number): number =>
      timesPowerOfTwo(a, k * variableExponent + coefficientExponent);
    const scaled = ({ re, im }: FloatPolynomial): FloatPolynomial => ({
      degree,
      re: mapDoubles(re, scale),
      im: im && mapDoubles(im, scale),
    });
    working = polynomial.low ? { ...scaled(doubles), low: scaled(polynomial.low) } : scaled(doubles);
  }
  const { re, im } = working;
  for (let k = 0; k <= degree; k++) {
    const size = Math.abs(re[k]) + (im === undefined ? 0 : Math.abs(im[k]));
    if (!(size < GREATEST) || ((k === 0 || k === degree) && size < LEAST_END)) return undefined;
  }
  return working;
}

function allInRange({ re, im }: Points): boolean {
  for (let i = 0; i < re.length; i++) if (!isInRange(re[i], im[i])) return false;
  return true;
}

export function rejectedOf({ radius }: Discs): number[] {
  const rejected: number[] = [];
  for (let i = 0; i < radius.length; i++) if (!(radius[i] < Infinity)) rejected.push(i);
  return rejected;
}

/** `points`, with each that has left the range of doubles put back at its start. */
function withoutStrays(points: Points, starts: Points): Points {
  if (allInRange(points)) return points;
  const pick = (part: "re" | "im"): Float64Array =>
    points[part].map((x, i) => (isInRange(points.re[i], points.im[i]) ? x : starts[part][i]));
  return { re: pick("re"), im: pick("im") };
}

/**
 * Runs the stages up to the first certificate, on a polynomial of degree 1 or more with a nonzero constant
 * term. Returns `undefined` if its coefficients or roots span more than doubles can hold.
 */
export function firstPass(
  checked: CheckedPolynomial,
  start: readonly Complex[] | undefined,
  { scale, starts, iterate, certify }: RootStages,
  context: Context,
): FirstPass | undefined {
  const { degree } = checked;
  const scaling = context.run(scale, checked);
  const { variableExponent } = scaling;
  const polynomial = toWorking(checked, scaling);
  const first =
    polynomial &&
    (start
      ? warmStart(start, degree, variableExponent, () => context.run(starts, polynomial))
      : context.run(starts, polynomial));
  if (!first || !allInRange(first)) {
    context.note(`degree ${degree} spans more than the range of doubles, so ${iterate.id} cannot run`);
    return undefined;
  }
  const iterated = context.run(iterate, { polynomial, points: first });
  const discs = context.run(certify, { polynomial, points: withoutStrays(iterated, first) });
  return { discs, variableExponent, complete: rejectedOf(discs).length === 0, polynomial, starts: first };
}

/** Refines the points that the first certificate rejected, and certifies again. */
export function secondPass(
  pass: FirstPass | undefined,
  { refine, certify }: RootStages,
  context: Context,
): FirstPass | undefined {
  if (!pass || pass.complete || pass.refined) return pass;
  const { polynomial, variableExponent, starts: first } = pass;
  const { degree } = polynomial;
  const chosen = rejectedOf(pass.discs);
  context.note(`${chosen.length} of ${degree} roots went on to ${refine.id}`);
  const refined = context.run(refine, { polynomial, points: withoutStrays(pass.discs, first), chosen });
  const discs = context.run(certify, { polynomial, points: withoutStrays(refined, first) });
  const complete = rejectedOf(discs).length === 0;
  return {
    discs,
    variableExponent,
    complete,
    polynomial,
    starts: first,
    refined: refined.converged.every((done) => done === 1),
  };
}

/** Both passes. */
export function solveInDoubles(
  checked: CheckedPolynomial,
  start: readonly Complex[] | undefined,
  stages: RootStages,
  context: Context,
): ScaledDiscs | undefined {
  return secondPass(firstPass(checked, start, stages, context), stages, context);
}
