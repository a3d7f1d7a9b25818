// The zeros of a smooth function, from Chebyshev fits of bounded degree on pieces. The cost is linear in their number.
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { blurredRoots, type BlurredRoot } from "../chebyshev/real-roots.ts";
import {
  absoluteSum,
  chebyshevDerivative,
  chebyshevInterpolate,
  chopped,
  clenshaw,
  lobattoPoints,
} from "../chebyshev/series.ts";
import { pointOf } from "../samples.ts";
import type { LineFunction } from "./problem.ts";

/** A stretch of the line. */
export type Span = readonly [number, number];

const DEGREE = 32;
const TAIL_DEGREE = 28;
/** Widths relative to the interval: above which a piece may be split to lower its noise, and at which none is split. */
const SMALL_PIECE = 2 ** -10;
const LEAST_PIECE = 2 ** -50;
/** A narrower piece is still split to that end while its noise is below this share of its values, and they are far from underflow. */
const [CLEAR, FAINT] = [1e-11, 1e-150];
/** A function that has not shrunk between pieces of these widths has a jump or a pole. */
const [COARSE, FINE] = [2 ** -18, 2 ** -32];

/** A width relative to the interval or, in a long one, to its distance from 0, where doubles resolve more. */
function relativeWidth(lo: number, hi: number, [from, to]: Span): number {
  const least = from > 0 || to < 0 ? 0 : 1;
  return (hi - lo) / Math.min(to - from, Math.max(least, -lo, hi));
}

const medianSize = (values: Float64Array): number => values.map(Math.abs).sort()[DEGREE / 2];

interface Piece {
  readonly lo: number;
  readonly hi: number;
  /** The median |f| on the last ancestor wider than COARSE. */
  readonly typical: number;
}

function misfitOffGrid(f: LineFunction, { lo, hi }: Piece, series: number[]): number {
  const [t, value] = [0.3719, new Float64Array(1)];
  f.sample(Float64Array.of(pointOf(lo, hi, t)), value);
  return Math.abs(value[0] - clenshaw(series, t));
}

/** The zeros of a resolved piece, or `undefined` if a smaller one would see them better. */
function zerosOfFit(
  f: LineFunction,
  { lo, hi }: Piece,
  series: number[],
  level: number,
  small: boolean,
): BlurredRoot[] | undefined {
  const slope = chebyshevDerivative(series);
  const half = hi / 2 - lo / 2;
  const [xs, values] = [new Float64Array(1), new Float64Array(1)];
  const found: BlurredRoot[] = [];
  for (const root of blurredRoots(series, 3 * level)) {
    let position = (xs[0] = pointOf(lo, hi, root.position));
    const noise = f.sample(xs, values);
    const sharp = root.multiplicity === 1 && root.hi - root.lo < 1e-10;
    if (!sharp && !small && noise < level / 8) return undefined;
    if (root.multiplicity === 1) {
      const step = values[0] / clenshaw(slope, root.position);
      if (Math.abs(step) <= root.hi - root.lo) position -= step * half;
      const slack = half * (Math.abs((4 * noise) / clenshaw(slope, root.position)) + 1e-6 * Math.abs(step));
      if (sharp && Math.max(lo - position, position - hi) > slack + 4 * UNIT_ROUNDOFF * Math.abs(position))
        continue;
    } else position = lo + half + root.position * half;
    found.push({
      lo: pointOf(lo, hi, root.lo),
      hi: pointOf(lo, hi, root.hi),
      position,
      multiplicity: root.multiplicity,
    });
  }
  return found;
}

/** The zeros in some spans of an interval. One near the end of a piece may be listed twice. */
export function searchPieces(
  f: LineFunction,
  spans: readonly Span[],
  whole: Span,
  maxCells: number,
  context: Context,
): BlurredRoot[] {
  const nodes = lobattoPoints(DEGREE);
  const [xs, values] = [new Float64Array(DEGREE + 1), new Float64Array(DEGREE + 1)];
  const sample = (lo: number, hi: number): number => {
    for (let k = 0; k <= DEGREE; k++) xs[k] = pointOf(lo, hi, nodes[k]);
    return f.sample(xs, values);
  };
  const stack = spans.map(([lo, hi]): Piece => {
    const width = relativeWidth(lo, hi, whole);
    if (width > COARSE) return { lo, hi, typical: Infinity };
    const reach = ((hi - lo) * COARSE) / width;
    sample(Math.max(whole[0], lo - reach), Math.min(whole[1], hi + 0.7 * reach));
    return { lo, hi, typical: medianSize(values) };
  });
  const found: BlurredRoot[] = [];
  let covered = 0;
  for (let piece = stack.pop(), count = 1; piece; piece = stack.pop(), count++) {
    const { lo, hi } = piece;
    if (count > maxCells) {
      throw new RootsmithError(
        "no-convergence",
        `${maxCells} pieces do not resolve the function near ${lo}. It is not smooth there, or has too many zeros; take a shorter interval.`,
      );
    }
    context.step();
    if (count % 256 === 0) context.progress(covered, whole[1] - whole[0]);
    const noise = sample(lo, hi);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const level = noise + 4 * UNIT_ROUNDOFF * largest;
    const series = chopped(
      chebyshevInterpolate(values).map((c) => (Math.abs(c) < level / 2 ? 0 : c)),
      0,
    );
    // On [−1, 1] the samples of T₅₀ are those of T₁₄. Later pieces are off centre, where no such pattern is to be expected.
    const misfit = count === 1 ? misfitOffGrid(f, piece, series) : 0;
    const tail = absoluteSum(series, TAIL_DEGREE) + (misfit > 64 * level ? misfit + largest : 0);
    const width = relativeWidth(lo, hi, whole);
    let zeros: BlurredRoot[] | undefined = [];
    const broken = width < FINE && largest > piece.typical / 2;
    const oneSign = broken && values.every((value) => value * Math.sign(values[0]) > piece.typical / 4);
    // Near the noise, chopping rounds a kink off, and would lift it clear of 0.
    const kink =
      !broken &&
      width < FINE &&
      largest < 4096 * level &&
      values.some((value) => Math.abs(value) < largest / 16);
    // At a kink the coefficients hardly decay, and the fit leaves out many times its tail.
    if (kink || !(oneSign || Math.abs(series[0]) > absoluteSum(series, 1) + 3 * level + 64 * tail)) {
      if (broken)
        throw invalid(
          `The function has a pole or a jump near ${pointOf(lo, hi, 0)}. Search on each side of it.`,
        );
      if (largest < 1e-290 || (largest <= 3 * level && width > COARSE)) {
        throw invalid(
          `From ${lo} to ${hi} the function cannot be told from 0 in doubles, so its zeros there are not isolated. Leave that stretch out, or scale the function.`,
        );
      }
      if (
        kink ||
        largest <= 3 * level ||
        (tail > 0 && (width < LEAST_PIECE || hi - lo < 64 * UNIT_ROUNDOFF * Math.abs(lo)))
      ) {
        // A kink or a branch point at which the function vanishes.
        const nearest = values.reduce(
          (best, value, k) => (Math.abs(value) < Math.abs(values[best]) ? k : best),
          0,
        );
        zeros = [{ lo, hi, position: xs[nearest], multiplicity: 1 }];
      } else {
        const small =
          width < SMALL_PIECE && !(width > 4 * FINE && level < CLEAR * largest && largest > FAINT);
        zeros = tail > 0 ? undefined : zerosOfFit(f, piece, series, level, small);
      }
    }
    if (zeros) {
      found.push(...zeros);
      covered += hi - lo;
      continue;
    }
    const typical = width > COARSE ? medianSize(values) : piece.typical;
    const cut = pointOf(lo, hi, -0.0097);
    stack.push({ lo: cut, hi, typical }, { lo, hi: cut, typical });
  }
  return found;
}

/** Joins the zeros whose stretches meet, once each is widened by its own length. The one that saw most of a contact wins. */
export function mergeZeros(found: readonly BlurredRoot[]): BlurredRoot[] {
  const margin = ({ lo, hi }: BlurredRoot): number => hi - lo + 4 * UNIT_ROUNDOFF * Math.abs(lo);
  const merged: BlurredRoot[] = [];
  for (const zero of found.toSorted((a, b) => a.lo - b.lo)) {
    const last = merged.at(-1);
    if (!last || zero.lo - margin(zero) > last.hi + margin(last)) merged.push(zero);
    else {
      const wider = margin(zero) > margin(last) === zero.multiplicity > 1;
      const best =
        zero.multiplicity > last.multiplicity || (zero.multiplicity === last.multiplicity && wider)
          ? zero
          : last;
      merged[merged.length - 1] = { ...best, lo: last.lo, hi: Math.max(last.hi, zero.hi) };
    }
  }
  return merged;
}

/**
 * The spans where enclosures cannot rule out a zero besides the known ones, which are in order. That is where a feature
 * may have slipped between the samples. It is a check, not a proof: it lets go near a known zero and after its budget.
 */
export function doubtfulSpans(
  enclose: NonNullable<LineFunction["enclose"]>,
  [from, to]: Span,
  known: readonly BlurredRoot[],
  context: Context,
): Span[] {
  const [over, at] = [new Float64Array(6), new Float64Array(6)];
  const budget = 20_000 + 50 * known.length;
  const queue = [{ lo: from, hi: to, near: known }];
  const doubtful: Span[] = [];
  let done = 0;
  for (; done < queue.length && done < budget; done++) {
    context.checkTime();
    const { lo, hi } = queue[done];
    enclose(lo, hi, over);
    if (over[0] > 0 || over[1] < 0) continue;
    const near = queue[done].near.filter((zero) => zero.lo <= hi && zero.hi >= lo);
    const width = relativeWidth(lo, hi, [from, to]);
    if (near.length > 0 && (over[2] > 0 || over[3] < 0)) continue;
    if (near.some((zero) => hi - lo < 4 * (zero.hi - zero.lo) || width < FINE)) continue;
    const cut = pointOf(lo, hi, 0.0071);
    enclose(cut, cut, at);
    if (Math.max(at[0], -at[1]) > 1.02 * (hi / 2 - lo / 2) * Math.max(-over[2], over[3])) continue;
    if (width < FINE) doubtful.push([Math.max(from, 2 * lo - hi), Math.min(to, 2 * hi - lo)]);
    else queue.push({ lo, hi: cut, near }, { lo: cut, hi, near });
  }
  if (done < queue.length) context.note("the check for narrow features ran out of its budget");
  return doubtful;
}
