// The fast pass over an interval, by bisection in interval arithmetic on doubles. It proves the simple zeros at which
// nothing is doubtful, and hands on the spans that are left.
import { nextDown, nextUp, type Interval } from "@rootsmith/interval";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { encloseReal } from "../program/enclose.ts";
import type { RealProgram } from "../program/program.ts";
import { evaluateReal } from "../program/values.ts";
import { SHARP_BITS } from "./cluster.ts";

/** A simple zero, which is the only one within the radius. */
export interface SweptZero {
  readonly at: number;
  readonly radius: number;
}

/** A piece of the line with the proved signs at its ends, or 0. */
interface Piece extends Interval {
  readonly left: number;
  readonly right: number;
}

/** Covers the roundings in a bound. */
const SLACK = 1 + 2 ** -48;
/** Off the centre, since zeros favour round numbers. */
const CUT = 0.5036;
/** No piece is split below this share of its distance from 0, or of the lesser of 1 and the interval. */
const [FINEST, FINEST_AT_ZERO] = [2 ** -40, 2 ** -60];
/** More open pieces than this, and so many for each change of sign, show that the enclosures are too wide to be of use. */
const [CROWD, CROWD_PER_ZERO] = [512, 64];
/** If so many zeros are found, and the open pieces lie about a singularity within this share of the interval, they never end. */
const [MANY_ZEROS, CROWDED_SHARE] = [50_000, 2 ** -12];
const MOST_NEWTON_STEPS = 100;

const [over, at] = [/* @__PURE__ */ new Float64Array(6), /* @__PURE__ */ new Float64Array(6)];
const [point, plain, noise] = /* @__PURE__ */ Array.from({ length: 3 }, () => new Float64Array(1));
const box = /* @__PURE__ */ new Float64Array(4);

function enclose(program: RealProgram, lo: number, hi: number, slopes: boolean, out: Float64Array): void {
  box[0] = lo;
  box[1] = hi;
  encloseReal(program, box, slopes, out);
}

function signAt(program: RealProgram, x: number): number {
  enclose(program, x, x, false, at);
  return at[0] > 0 ? 1 : at[1] < 0 ? -1 : 0;
}

const leastSlope = (): number => Math.max(over[2], -over[3]);

/** The zero of a piece on which f is monotone and changes sign: Newton's method in a bracket, then |f|/min |f′|. */
function onlyZero(program: RealProgram, piece: Piece): SweptZero {
  let { lo, hi } = piece;
  let x = lo / 2 + hi / 2;
  for (let count = 0; ; count++) {
    enclose(program, x, x, true, at);
    const value = at[0] / 2 + at[1] / 2;
    if (value * piece.left > 0) lo = x;
    else hi = x;
    const next = x - value / (at[2] / 2 + at[3] / 2);
    const isLast = !(at[0] > 0 || at[1] < 0) || next === x || count === MOST_NEWTON_STEPS;
    if (!isLast) {
      x = next > lo && next < hi ? next : lo / 2 + hi / 2;
      continue;
    }
    const size = Math.max(-at[0], at[1]) * SLACK;
    const reach = size / leastSlope() + Number.MIN_VALUE;
    enclose(
      program,
      Math.max(piece.lo, nextDown(x - reach)),
      Math.min(piece.hi, nextUp(x + reach)),
      true,
      over,
    );
    const radius = Math.min(reach, size / leastSlope() + Number.MIN_VALUE);
    // The last step is too short to be told from 0. Plain doubles guess it better than the middle of an enclosure.
    point[0] = x;
    evaluateReal(program, point, point, 1, plain, noise);
    const last = x - plain[0] / (at[2] / 2 + at[3] / 2);
    const best = Math.abs(last - x) <= radius ? last : x;
    return { at: best, radius: (radius + Math.abs(best - x)) * SLACK };
  }
}

/** Joins the spans that touch, and those that are close with no zero between them. */
function joined(spans: Interval[], zeros: readonly SweptZero[]): Interval[] {
  const result: Interval[] = [];
  let next = 0;
  for (const span of spans.sort((a, b) => a.lo - b.lo)) {
    const [last, before] = [result.at(-1), next];
    while (next < zeros.length && zeros[next].at < span.lo) next++;
    if (last && next === before && span.lo - last.hi <= 4 * (last.hi - last.lo + span.hi - span.lo))
      result[result.length - 1] = { lo: last.lo, hi: span.hi };
    else result.push(span);
  }
  return result;
}

/**
 * Proves zeros between two ends, of which it has enclosures. All other zeros lie in the doubtful spans, and no end of
 * a span inside the interval is one.
 */
export function sweep(
  program: RealProgram,
  [from, to]: readonly Interval[],
  maxCells: number,
  context: Context,
): { zeros: SweptZero[]; doubtful: Interval[] } {
  const zeros: SweptZero[] = [];
  const doubtful: Interval[] = [];
  const finest = FINEST_AT_ZERO * Math.min(1, to.hi - from.lo);
  const keep = (piece: Piece, zero: SweptZero): void => {
    const [lo, hi] = [nextDown(zero.at - 4 * zero.radius), nextUp(zero.at + 4 * zero.radius)];
    const isClear = lo > Math.max(piece.lo, from.hi) && hi < Math.min(piece.hi, to.lo);
    if (isClear && zero.radius <= Math.abs(zero.at) / 2 ** SHARP_BITS) zeros.push(zero);
    else doubtful.push({ lo: lo > piece.lo ? lo : piece.lo, hi: hi < piece.hi ? hi : piece.hi });
  };
  const study = (piece: Piece, parts: Piece[]): void => {
    const { lo, hi, left, right } = piece;
    enclose(program, lo, hi, true, over);
    if (over[0] > 0 || over[1] < 0) return;
    const isSmooth = Number.isFinite(over[0] + over[1] + over[2] + over[3]);
    if (isSmooth && leastSlope() > 0 && left * right !== 0) {
      if (left !== right) keep(piece, onlyZero(program, piece));
      return;
    }
    const cut = lo * (1 - CUT) + hi * CUT;
    const sign = signAt(program, cut);
    const change = Math.max(cut - lo, hi - cut) * Math.max(-over[2], over[3]) * SLACK + Number.MIN_VALUE;
    if (isSmooth && Math.max(at[0], -at[1]) > change) return;
    const isBlind = sign === 0 && left === 0 && right === 0;
    if (isBlind || hi - lo <= Math.max(finest, FINEST * Math.max(-lo, hi))) doubtful.push(piece);
    else parts.push({ lo, hi: cut, left, right: sign }, { lo: cut, hi, left: sign, right });
  };

  const crowdsSingularity = (pieces: readonly Piece[]): boolean => {
    const [lo, hi] = [pieces[0].lo, pieces[pieces.length - 1].hi];
    enclose(program, Math.max(from.lo, 2 * lo - hi), Math.min(to.hi, 2 * hi - lo), true, over);
    return hi - lo < CROWDED_SHARE * (to.hi - from.lo) && Number.isNaN(over[2] + over[3]);
  };

  let open: Piece[] = [
    { lo: from.lo, hi: to.hi, left: signAt(program, from.lo), right: signAt(program, to.hi) },
  ];
  for (let cells = 0; open.length > 0;) {
    if ((cells += open.length) > maxCells || (zeros.length > MANY_ZEROS && crowdsSingularity(open))) {
      const { lo } = open[open.length >> 1];
      throw new RootsmithError(
        "no-convergence",
        `${cells} pieces do not part the zeros near ${lo}. There are too many, or they crowd toward a point; take a shorter interval.`,
      );
    }
    const parts: Piece[] = [];
    for (const piece of open) {
      context.step();
      study(piece, parts);
    }
    const changes = parts.reduce((count, { left, right }) => count + (left * right < 0 ? 1 : 0), 0);
    if (parts.length > CROWD + CROWD_PER_ZERO * changes)
      for (const part of parts.splice(0)) doubtful.push(part);
    if (parts.length > CROWD) context.progress(zeros.length, zeros.length + parts.length);
    open = parts;
  }
  zeros.sort((a, b) => a.at - b.at);
  return { zeros, doubtful: joined(doubtful, zeros) };
}
