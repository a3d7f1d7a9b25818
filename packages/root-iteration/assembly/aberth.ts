// The first sweeps of the Ehrlich-Aberth iteration, four points at a time. They only steer: the sum is
// taken in single precision and nothing is bounded. Points that they do not settle go on in doubles.
import { RUN, SUM, sumRepulsion, summariseGroups } from "./repulsion";
import { evaluateSingles, writeSingles } from "./singles";
import { add, at, cross, dot, mul, sub, toSingles, upperToDoubles } from "./vectors";

/** Sweeps on one point of each conjugate pair, and then on free points. */
const PAIRED_SWEEPS = 7;
const PAIRED_SWEEPS_AT_LOW_DEGREE = 5;
const LOW_DEGREE = 40;
const FREE_SWEEPS = 14;
/** Below this degree, halving the points saves less than the extra sweeps cost. */
const LEAST_PAIRED_DEGREE = 8;
/** From this degree on, so many of the first sweeps take p in single precision too. */
const LEAST_SINGLE_DEGREE = 100;
const SINGLE_SWEEPS = 4;
/** And from this one, so many take far points in groups. */
const LEAST_GROUPED_DEGREE = 128;
const GROUPED_SWEEPS = 7;
/** Squared moduli for which single precision neither overflows nor underflows. */
const LEAST_SQUARE: f64 = 1e-20;
const GREATEST_SQUARE: f64 = 1e20;
/** A point is frozen once its relative step is below this over the degree: one Newton step then suffices. */
const FREEZE: f64 = 3e-5;
const FREEZE_AT_LOW_DEGREE: f64 = 1e-4;

/** Lies in the caller's scratch space, so that a solve can pause and another can run meanwhile. */
class Sweep {
  count: i32;
  cursor: i32;
  kept: i32;
  sweepsLeft: i32;
  sweepsDone: i32;
  /** While points move in pairs: how many unpaired ones wait at the end of the list. Otherwise −1. */
  waiting: i32;
  singleSweeps: i32;
}
/** After the header come the list of active points, then all points, their groups and the coefficients in single precision. */
const HEADER: usize = 32;

/** p and p′ at four points, two to a vector. */
const VALUES = memory.data(128, 16);
const REVERSED_VALUES = memory.data(128, 16);

/** @inline */
function saveValues(out: usize, pRe: v128, pIm: v128, dRe: v128, dIm: v128): void {
  v128.store(out, pRe);
  v128.store(out, pIm, 16);
  v128.store(out, dRe, 32);
  v128.store(out, dIm, 48);
}

/** With p = Q·(t − z)(t − z̄) + b₁(t − r) + b₀: p(z) = b₀ − z̄b₁ and p′(z) = b₁ + 2iy·Q(z). @inline */
function finishQuadratic(
  out: usize,
  a: usize,
  step: isize,
  x: v128,
  y: v128,
  b2: v128,
  b3: v128,
  c2: v128,
  c3: v128,
): void {
  const r = add(x, x);
  const s = dot(x, x, y, y);
  const b1 = add(sub(v128.load64_splat(a), mul(s, b3)), mul(r, b2));
  const b0 = add(sub(v128.load64_splat(a + step), mul(s, b2)), mul(r, b1));
  const twoY = add(y, y);
  const dRe = sub(b1, mul(twoY, mul(y, c3)));
  saveValues(out, sub(b0, mul(x, b1)), mul(y, b1), dRe, mul(twoY, sub(c2, mul(x, c3))));
}

/** Real coefficients: divides twice by the quadratic with roots z and z̄, at half Horner's cost. @inline */
function evaluateReal(out: usize, a: usize, step: isize, n: i32, x: v128, y: v128, X: v128, Y: v128): void {
  const r = add(x, x);
  const s = dot(x, x, y, y);
  const R = add(X, X);
  const S = dot(X, X, Y, Y);
  let b2 = f64x2.splat(0);
  let b3 = b2;
  let c2 = b2;
  let c3 = b2;
  let B2 = b2;
  let B3 = b2;
  let C2 = b2;
  let C3 = b2;
  if ((n & 1) === 0) {
    b2 = c2 = B2 = C2 = v128.load64_splat(a);
    a += step;
  }
  // Two coefficients a turn, so that the old and new terms swap roles without copies. The stores only fix the order of the
  // steps: interleaved, they need more registers than there are, and a term that waits in memory doubles the time.
  let k = (n - 1) >> 1;
  if (k > 0)
    do {
      const first = v128.load64_splat(a);
      b3 = add(sub(first, mul(s, b3)), mul(r, b2));
      c3 = add(sub(b3, mul(s, c3)), mul(r, c2));
      v128.store(out, c3);
      B3 = add(sub(first, mul(S, B3)), mul(R, B2));
      C3 = add(sub(B3, mul(S, C3)), mul(R, C2));
      v128.store(out, C3, 16);
      const second = v128.load64_splat(a + step);
      b2 = add(sub(second, mul(s, b2)), mul(r, b3));
      c2 = add(sub(b2, mul(s, c2)), mul(r, c3));
      v128.store(out, c2, 32);
      B2 = add(sub(second, mul(S, B2)), mul(R, B3));
      C2 = add(sub(B2, mul(S, C2)), mul(R, C3));
      v128.store(out, C2, 48);
      a += 2 * step;
    } while (--k > 0);
  finishQuadratic(out, a, step, x, y, b2, b3, c2, c3);
  finishQuadratic(out + 64, a, step, X, Y, B2, B3, C2, C3);
}

function evaluateComplex(out: usize, a: usize, step: isize, n: i32, x: v128, y: v128): void {
  const imaginary = 2 * at(n + 1);
  let pRe = v128.load64_splat(a);
  let pIm = v128.load64_splat(a + imaginary);
  let dRe = f64x2.splat(0);
  let dIm = dRe;
  for (let k = n; k > 0; k--) {
    a += step;
    const nextD = add(cross(dRe, x, dIm, y), pRe);
    dIm = add(dot(dRe, y, dIm, x), pIm);
    dRe = nextD;
    const nextP = sub(add(mul(pRe, x), v128.load64_splat(a)), mul(pIm, y));
    pIm = add(add(mul(pIm, x), v128.load64_splat(a + imaginary)), mul(pRe, y));
    pRe = nextP;
  }
  saveValues(out, pRe, pIm, dRe, dIm);
}

function evaluate(
  out: usize,
  a: usize,
  step: isize,
  n: i32,
  complex: bool,
  x: v128,
  y: v128,
  X: v128,
  Y: v128,
): void {
  if (complex) {
    evaluateComplex(out, a, step, n, x, y);
    evaluateComplex(out + 64, a, step, n, X, Y);
  } else {
    evaluateReal(out, a, step, n, x, y, X, Y);
  }
}

/** With q the reversal and w = 1/z, p′/p = w(n·q − w·q′)/q. Takes these values in the lanes of `far`. */
function blendReversed(half: usize, n: i32, wRe: v128, wIm: v128, far: v128): void {
  const from = REVERSED_VALUES + half;
  const to = VALUES + half;
  const degree = f64x2.splat(n);
  const qRe = v128.load(from);
  const qIm = v128.load(from, 16);
  const re = sub(mul(degree, qRe), cross(wRe, v128.load(from, 32), wIm, v128.load(from, 48)));
  const im = sub(mul(degree, qIm), dot(wRe, v128.load(from, 48), wIm, v128.load(from, 32)));
  saveValues(
    to,
    v128.bitselect(qRe, v128.load(to), far),
    v128.bitselect(qIm, v128.load(to, 16), far),
    v128.bitselect(cross(wRe, re, wIm, im), v128.load(to, 32), far),
    v128.bitselect(dot(wRe, im, wIm, re), v128.load(to, 48), far),
  );
}

function evaluateFar(a: usize, n: i32, complex: bool, limit: v128, x: v128, y: v128, X: v128, Y: v128): void {
  const s = dot(x, x, y, y);
  const S = dot(X, X, Y, Y);
  const wRe = f64x2.div(x, s);
  const wIm = f64x2.div(f64x2.neg(y), s);
  const WRe = f64x2.div(X, S);
  const WIm = f64x2.div(f64x2.neg(Y), S);
  evaluate(REVERSED_VALUES, a, 8, n, complex, wRe, wIm, WRe, WIm);
  blendReversed(0, n, wRe, wIm, f64x2.gt(s, limit));
  blendReversed(64, n, WRe, WIm, f64x2.gt(S, limit));
}

/** Moves two points by p/(p′ − p·sum). Returns a bit for each that is now frozen. @inline */
function movePair(
  values: usize,
  x: v128,
  y: v128,
  sumRe: v128,
  sumIm: v128,
  freeze: v128,
  first: usize,
  second: usize,
  column: usize,
): i32 {
  let pRe = v128.load(values);
  let pIm = v128.load(values, 16);
  let dRe = v128.load(values, 32);
  let dIm = v128.load(values, 48);
  // A power of two near 1/|p′| keeps the squares below in range.
  const size = add(add(f64x2.abs(dRe), f64x2.abs(dIm)), add(f64x2.abs(pRe), f64x2.abs(pIm)));
  const scale = i64x2.sub(
    i64x2.splat((0x7fe as i64) << 52),
    v128.and(size, i64x2.splat((0x7ff as i64) << 52)),
  );
  pRe = mul(pRe, scale);
  pIm = mul(pIm, scale);
  dRe = sub(mul(dRe, scale), cross(pRe, sumRe, pIm, sumIm));
  dIm = sub(mul(dIm, scale), dot(pRe, sumIm, pIm, sumRe));
  const square = dot(dRe, dRe, dIm, dIm);
  const newX = sub(x, f64x2.div(dot(pRe, dRe, pIm, dIm), square));
  const newY = sub(y, f64x2.div(cross(pIm, dRe, pRe, dIm), square));
  const reach = dot(newX, newX, newY, newY);
  // NaN fails both tests, so such a point stays where it is, and active.
  const inRange = v128.and(
    f64x2.lt(reach, f64x2.splat(GREATEST_SQUARE)),
    f64x2.gt(reach, f64x2.splat(LEAST_SQUARE)),
  );
  const keptX = v128.bitselect(newX, x, inRange);
  const keptY = v128.bitselect(newY, y, inRange);
  v128.store64_lane(first, keptX, 0);
  v128.store64_lane(first + column, keptY, 0);
  v128.store64_lane(second, keptX, 1);
  v128.store64_lane(second + column, keptY, 1);
  const small = f64x2.le(dot(pRe, pRe, pIm, pIm), mul(mul(freeze, square), dot(x, x, y, y)));
  return i64x2.bitmask(v128.and(small, inRange));
}

/** @inline */
function place(points: usize, column: usize, singles: usize, i: i32, x: f64, y: f64): void {
  store<f64>(points + at(i), x);
  store<f64>(points + at(i) + column, y);
  store<f32>(singles + at(i), x as f32);
  store<f32>(singles + at(i), y as f32, 4);
}

/** @inline */
function entry(list: usize, position: i32): usize {
  return list + ((position as usize) << 2);
}

/** Whether point i + 1 is near the mirror image of point i. @inline */
function startsPair(points: usize, column: usize, i: i32): bool {
  const p = points + at(i);
  const y = load<f64>(p + column);
  return abs(load<f64>(p) - load<f64>(p, 8)) + abs(y + load<f64>(p + column, 8)) < 0.5 * abs(y);
}

/**
 * Prepares the scratch space. Returns false if a point is outside the range of single precision.
 * Unpaired points wait until the pairs are released: one that moved meanwhile could take the root
 * that a mirror image, which feels no repulsion, is about to land on.
 */
export function beginAberth(pointsAt: i32, length: i32, n: i32, real: bool, scratch: i32): bool {
  const sweep = changetype<Sweep>(at(scratch));
  const points = at(pointsAt);
  const column = at(length);
  const list = at(scratch) + HEADER;
  const singles = entry(list, length);
  const paired = real && n >= LEAST_PAIRED_DEGREE;
  let count = 0;
  let waiting = 0;
  for (let i = 0; i < n; i++) {
    const x = load<f64>(points + at(i));
    const y = load<f64>(points + at(i) + column);
    const square = x * x + y * y;
    if (!(square > 1e4 * LEAST_SQUARE && square < 1e-4 * GREATEST_SQUARE)) return false;
    place(points, column, singles, i, x, y);
    if (!paired) {
      store<i32>(entry(list, count++), i);
    } else if (i + 1 < n && startsPair(points, column, i)) {
      store<i32>(entry(list, count++), i);
      place(points, column, singles, ++i, x, -y);
    } else {
      store<i32>(entry(list, n - ++waiting), i);
    }
  }
  sweep.count = count;
  sweep.cursor = sweep.kept = sweep.sweepsDone = 0;
  sweep.sweepsLeft = !paired ? FREE_SWEEPS : n < LOW_DEGREE ? PAIRED_SWEEPS_AT_LOW_DEGREE : PAIRED_SWEEPS;
  sweep.waiting = paired ? waiting : -1;
  return true;
}

/** Frees both points of each unsettled pair, displaced unequally so that they can become two real roots. */
function releasePairs(sweep: Sweep, points: usize, column: usize, singles: usize, n: i32): void {
  const list = changetype<usize>(sweep) + HEADER;
  let count = sweep.count;
  for (let position = 0; position < sweep.count; position++) {
    const i = load<i32>(entry(list, position));
    const x = load<f64>(points + at(i));
    const y = load<f64>(points + at(i) + column);
    const shift = min(abs(y), (abs(x) + abs(y)) / n);
    place(points, column, singles, i + 1, x + 0.4 * shift, 0.1 * shift - y);
    store<i32>(entry(list, count++), i + 1);
  }
  for (let position = n - sweep.waiting; position < n; position++) {
    store<i32>(entry(list, count++), load<i32>(entry(list, position)));
  }
  sweep.count = count;
  sweep.sweepsLeft = FREE_SWEEPS;
  sweep.waiting = -1;
}

/** @inline */
function gather(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Runs at most `blocks` blocks of four points. Returns true when these sweeps have done what they can. */
export function advanceAberth(
  coefficients: i32,
  complex: bool,
  directRadius: f64,
  pointsAt: i32,
  length: i32,
  n: i32,
  scratch: i32,
  blocks: i32,
): bool {
  const sweep = changetype<Sweep>(at(scratch));
  const points = at(pointsAt);
  const column = at(length);
  const list = at(scratch) + HEADER;
  const singles = entry(list, length);
  const limit = f64x2.splat(directRadius * directRadius);
  const leastStep = (n < LOW_DEGREE ? FREEZE_AT_LOW_DEGREE : FREEZE) / n;
  const freeze = f64x2.splat(leastStep * leastStep);
  const singleLimit = f64x2.pmin(limit, f64x2.splat(4));
  const groups = singles + at(n);
  const singleCoefficients = groups + at(n >> 2);
  if (sweep.sweepsDone === 0 && sweep.cursor === 0) {
    const suits =
      !complex && n >= LEAST_SINGLE_DEGREE && writeSingles(at(coefficients), n, singleCoefficients);
    sweep.singleSweeps = suits ? SINGLE_SWEEPS : 0;
  }
  while (blocks > 0) {
    if (sweep.cursor > 0 && sweep.cursor >= sweep.count) {
      sweep.count = sweep.kept;
      sweep.cursor = sweep.kept = 0;
      sweep.sweepsLeft--;
      sweep.sweepsDone++;
    }
    if (sweep.count === 0 || sweep.sweepsLeft === 0) {
      if (sweep.waiting < 0) return true;
      releasePairs(sweep, points, column, singles, n);
      continue;
    }
    blocks--;
    // A short block repeats its last point.
    const cursor = sweep.cursor;
    const last = sweep.count - 1;
    const p0 = points + at(load<i32>(entry(list, cursor)));
    const p1 = points + at(load<i32>(entry(list, min(cursor + 1, last))));
    const p2 = points + at(load<i32>(entry(list, min(cursor + 2, last))));
    const p3 = points + at(load<i32>(entry(list, min(cursor + 3, last))));
    const x = gather(p0, p1);
    const y = gather(p0 + column, p1 + column);
    const X = gather(p2, p3);
    const Y = gather(p2 + column, p3 + column);

    const s = dot(x, x, y, y);
    const S = dot(X, X, Y, Y);
    const rough =
      sweep.sweepsDone < sweep.singleSweeps &&
      i64x2.all_true(
        v128.and(f64x2.le(f64x2.pmax(s, S), singleLimit), f64x2.ge(f64x2.pmin(s, S), f64x2.splat(0.25))),
      );
    if (rough) {
      evaluateSingles(VALUES, singleCoefficients, n, x, y, X, Y);
    } else {
      const near = f64x2.le(s, limit);
      const NEAR = f64x2.le(S, limit);
      if (v128.any_true(v128.or(near, NEAR)))
        evaluate(VALUES, at(coefficients + n), -8, n, complex, x, y, X, Y);
      if (!i64x2.all_true(v128.and(near, NEAR))) evaluateFar(at(coefficients), n, complex, limit, x, y, X, Y);
    }

    const runs = n >= LEAST_GROUPED_DEGREE && sweep.sweepsDone < GROUPED_SWEEPS ? n / RUN : 0;
    if (runs > 0 && cursor === 0) summariseGroups(singles, n, groups);
    sumRepulsion(toSingles(x, X), toSingles(y, Y), singles, n, runs, groups);
    const sumRe = v128.load(SUM);
    const sumIm = v128.load(SUM, 16);

    const lowRe = f64x2.promote_low_f32x4(sumRe);
    const lowIm = f64x2.promote_low_f32x4(sumIm);
    const frozen =
      movePair(VALUES, x, y, lowRe, lowIm, freeze, p0, p1, column) |
      (movePair(VALUES + 64, X, Y, upperToDoubles(sumRe), upperToDoubles(sumIm), freeze, p2, p3, column) <<
        2);

    let kept = sweep.kept;
    const paired = sweep.waiting >= 0;
    for (let lane = 0, lanes = min(4, last + 1 - cursor); lane < lanes; lane++) {
      const i = load<i32>(entry(list, cursor + lane));
      const newX = load<f64>(points + at(i));
      const newY = load<f64>(points + at(i) + column);
      store<f32>(singles + at(i), newX as f32);
      store<f32>(singles + at(i), newY as f32, 4);
      if (paired) place(points, column, singles, i + 1, newX, -newY);
      store<i32>(entry(list, kept), i);
      kept += (~(frozen >> lane) & 1) | (rough as i32);
    }
    sweep.kept = kept;
    sweep.cursor = cursor + 4;
  }
  return false;
}
