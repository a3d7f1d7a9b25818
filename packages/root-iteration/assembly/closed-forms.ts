// Rows of degree 2, 3 and 4 by their formulas, two to a vector and without branches. The formulas only supply
// starts: one Newton step on the row as given makes each root accurate, and its length shows whether it is.
// Each stage is a short loop over columns, so that the processor overlaps the divisions of many rows. The
// loops test at their ends, because only then does the engine move their constants out.
import { compensatedValue } from "./lanes";
import { add, at, cross, dot, mul, sub } from "./vectors";

/** The rows of one pass. Their columns stay in the first cache. */
export const PASS_ROWS = 128;
const COLUMN: usize = 8 * PASS_ROWS + 64;
/** The coefficients take the first five columns. Then come the monic cubic x³ + A·x² + B·x + C, … */
const A = 5 * COLUMN;
const B = 6 * COLUMN;
const C = 7 * COLUMN;
/** … its depressed form t³ − 3Q·t − 2R, and what the two formulas for t need. */
const Q = 8 * COLUMN;
const R = 9 * COLUMN;
const CUBE = 10 * COLUMN;
const COSINE = 11 * COLUMN;
const REAL_ROOT = 12 * COLUMN;
/** A quartic is y⁴ + P·y² + S·y + …, where y = x + SHIFT. */
const P = 13 * COLUMN;
const S = 14 * COLUMN;
const SHIFT = 15 * COLUMN;
/** Once the starts are made, a value's two parts take the place of Q and R. */
const VALUE = Q;
const TRUSTED = 16 * COLUMN;
/** Root i has its real part in column 17 + 2i, and its imaginary part in the next. */
const ROOTS = 17 * COLUMN;
const NEXT_ROOT = 2 * COLUMN;
export const FORMULA_BYTES = 25 * COLUMN;

/** After a relative step of 2⁻³³ among roots 2⁻¹⁰ apart, what Newton's method leaves is below the rounding. */
const LONGEST_STEP: f64 = 1.0 / 8589934592;
const LEAST_GAP: f64 = 1.0 / 1024;

/** @inline */
function both(x: f64): v128 {
  return f64x2.splat(x);
}

/** @inline */
function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** x, negated where `by` is negative. @inline */
function signed(x: v128, by: v128): v128 {
  return v128.xor(x, v128.xor(by, f64x2.abs(by)));
}

/** @inline */
function taxicab(x: v128, y: v128): v128 {
  return add(f64x2.abs(x), f64x2.abs(y));
}

function transpose(rows: usize, n: i32, start: usize, end: usize): void {
  const rowBytes = at(n + 1);
  for (let p = start, row = rows; p < end; p += 16, row += 2 * rowBytes) {
    // Coefficients go in twos. One too many lands in a column that nothing reads before it is written.
    for (let from = row, to = p; from < row + rowBytes; from += 16, to += 2 * COLUMN) {
      const one = v128.load(from);
      const other = v128.load(from + rowBytes);
      v128.store(to, i64x2.shuffle(one, other, 0, 2));
      v128.store(to, i64x2.shuffle(one, other, 1, 3), COLUMN);
    }
    // A smaller constant term could let the value of the row underflow.
    v128.store(p, f64x2.gt(f64x2.abs(v128.load(p)), both(1e-100)), TRUSTED);
  }
}

/** Stores the roots of (x + shift)² − 2·half·(x + shift) + product: two real ones, or a conjugate pair. @inline */
function storePair(root: usize, half: v128, product: v128, shift: v128): void {
  const discriminant = sub(mul(half, half), product);
  const spread = f64x2.sqrt(f64x2.abs(discriminant));
  const conjugate = f64x2.lt(discriminant, both(0));
  const larger = add(half, v128.andnot(signed(spread, half), conjugate));
  v128.store(root, sub(larger, shift));
  v128.store(root, v128.and(spread, conjugate), COLUMN);
  v128.store(root, sub(div(product, larger), shift), NEXT_ROOT);
}

/** A real root of the monic cubic: the largest, or else the one that is farthest from the other two. */
function realRoot(start: usize, end: usize, largest: bool): void {
  const turnable = i64x2.splat(largest ? 0 : -1);
  let p = start;
  do {
    const shift = mul(v128.load(p, A), both(1.0 / 3));
    const square = mul(shift, shift);
    const q = sub(square, mul(v128.load(p, B), both(1.0 / 3)));
    const r = cross(shift, sub(mul(v128.load(p, B), both(0.5)), square), v128.load(p, C), both(0.5));
    const discriminant = cross(r, r, mul(q, q), q);
    const cosine = div(signed(r, v128.and(r, turnable)), mul(q, f64x2.sqrt(f64x2.abs(q))));
    v128.store(p, q, Q);
    v128.store(p, r, R);
    // The sign says whether all three roots are real.
    v128.store(p, signed(add(f64x2.abs(r), f64x2.sqrt(f64x2.abs(discriminant))), discriminant), CUBE);
    v128.store(p, f64x2.sqrt(f64x2.abs(mul(add(cosine, both(1)), both(0.5)))), COSINE);
  } while ((p += 16) < end);
  p = start;
  do {
    const q = v128.load(p, Q);
    const r = v128.load(p, R);
    // A third of a double's leading bits is its cube root to 6%, and a step of Halley's gives four digits.
    const cube = f64x2.abs(v128.load(p, CUBE));
    const third = i32x4.mul(i64x2.shr_u(cube, 48), i32x4.splat(21845));
    const rough = i64x2.shl(i32x4.add(third, i32x4.splat(715140000)), 32);
    const roughCube = mul(mul(rough, rough), rough);
    const sum = add(roughCube, cube);
    const root = div(mul(rough, add(sum, cube)), add(sum, roughCube));
    const cardano = signed(add(root, div(q, root)), r);
    // This polynomial is within 3e-6 of 2·cos(⅔·acos w) on [0, 1].
    const w = v128.load(p, COSINE);
    const ww = mul(w, w);
    const upper = add(
      add(both(-0.21976892), mul(w, both(0.09526901))),
      mul(ww, add(both(-0.03824366), mul(w, both(0.00824161)))),
    );
    const fit = add(add(both(1.00000275), mul(w, both(1.15450081))), mul(ww, upper));
    const viete = signed(mul(fit, f64x2.sqrt(f64x2.abs(q))), v128.and(r, turnable));
    v128.store(p, v128.bitselect(viete, cardano, f64x2.lt(v128.load(p, CUBE), both(0))), REAL_ROOT);
  } while ((p += 16) < end);
  p = start;
  do {
    // Halley's step on the depressed cubic, and then Newton's on the monic one, which mends a small root.
    const t = v128.load(p, REAL_ROOT);
    const third = sub(mul(t, t), v128.load(p, Q));
    const halfValue = sub(mul(t, sub(mul(third, both(0.5)), v128.load(p, Q))), v128.load(p, R));
    const step = div(mul(halfValue, third), cross(mul(third, both(1.5)), third, t, halfValue));
    const a = v128.load(p, A);
    const z = sub(sub(t, step), mul(a, both(1.0 / 3)));
    const linear = add(z, a);
    const quadratic = add(mul(linear, z), v128.load(p, B));
    const slope = add(mul(add(linear, z), z), quadratic);
    v128.store(p, sub(z, div(add(mul(quadratic, z), v128.load(p, C)), slope)), REAL_ROOT);
  } while ((p += 16) < end);
}

function startQuadratics(start: usize, end: usize): void {
  let p = start;
  do {
    const inverse = div(both(1), v128.load(p, 2 * COLUMN));
    const half = mul(mul(v128.load(p, COLUMN), both(-0.5)), inverse);
    storePair(p + ROOTS, half, mul(v128.load(p), inverse), both(0));
  } while ((p += 16) < end);
}

function startCubics(start: usize, end: usize): void {
  let p = start;
  do {
    const inverse = div(both(1), v128.load(p, 3 * COLUMN));
    v128.store(p, mul(v128.load(p, 2 * COLUMN), inverse), A);
    v128.store(p, mul(v128.load(p, COLUMN), inverse), B);
    v128.store(p, mul(v128.load(p), inverse), C);
  } while ((p += 16) < end);
  realRoot(start, end, false);
  p = start;
  do {
    const z = v128.load(p, REAL_ROOT);
    const inverse = div(both(-1), z);
    const product = mul(v128.load(p, C), inverse);
    // Division by x − z is stable from the constant term if z is the largest root, and else from the top.
    const isLargest = f64x2.gt(mul(z, z), f64x2.abs(product));
    const linear = v128.bitselect(
      mul(sub(v128.load(p, B), product), inverse),
      add(v128.load(p, A), z),
      isLargest,
    );
    storePair(p + ROOTS, mul(linear, both(-0.5)), product, both(0));
    v128.store(p, z, ROOTS + 2 * NEXT_ROOT);
  } while ((p += 16) < end);
}

/** Descartes' factors y² ∓ √z·y + (P + z ± S/√z)/2, where z is the largest root of the resolvent cubic. */
function startQuartics(start: usize, end: usize): void {
  let p = start;
  do {
    const inverse = div(both(1), v128.load(p, 4 * COLUMN));
    const shift = mul(mul(v128.load(p, 3 * COLUMN), both(0.25)), inverse);
    const square = mul(shift, shift);
    const second = mul(v128.load(p, 2 * COLUMN), inverse);
    const first = mul(v128.load(p, COLUMN), inverse);
    const quadratic = sub(second, mul(square, both(6)));
    const linear = add(first, mul(add(shift, shift), sub(mul(square, both(4)), second)));
    const constant = dot(
      v128.load(p),
      inverse,
      shift,
      sub(mul(shift, sub(second, mul(square, both(3)))), first),
    );
    v128.store(p, shift, SHIFT);
    v128.store(p, quadratic, P);
    v128.store(p, linear, S);
    v128.store(p, add(quadratic, quadratic), A);
    v128.store(p, cross(quadratic, quadratic, constant, both(4)), B);
    v128.store(p, f64x2.neg(mul(linear, linear)), C);
  } while ((p += 16) < end);
  realRoot(start, end, true);
  p = start;
  do {
    const z = v128.load(p, REAL_ROOT);
    const half = mul(f64x2.sqrt(f64x2.abs(z)), both(0.5));
    const mean = mul(add(v128.load(p, P), z), both(0.5));
    const offset = div(mul(v128.load(p, S), both(0.25)), half);
    storePair(p + ROOTS, half, add(mean, offset), v128.load(p, SHIFT));
    storePair(p + ROOTS + 2 * NEXT_ROOT, f64x2.neg(half), sub(mean, offset), v128.load(p, SHIFT));
  } while ((p += 16) < end);
}

/** Puts compensated values at the root in the column `root` into the columns VALUE, for Newton's step. */
function evaluateClosely(start: usize, end: usize, n: i32, root: usize, real: bool): void {
  for (let p = start; p < end; p += 16)
    compensatedValue(
      p,
      COLUMN,
      n,
      v128.load(p + root),
      real ? both(0) : v128.load(p + root, COLUMN),
      p + VALUE,
    );
}

/** Newton's step for the root in the column `root`, which is the first of a pair. Its y is 0 if the pair is real. */
function polishComplex(start: usize, end: usize, n: i32, root: usize, closely: bool): void {
  const top = (n as usize) * COLUMN;
  let p = start;
  do {
    const x = v128.load(p + root);
    const y = v128.load(p + root, COLUMN);
    let dRe = v128.load(p + top);
    let dIm = both(0);
    let pRe = add(mul(dRe, x), v128.load(p + top - COLUMN));
    let pIm = mul(dRe, y);
    let coefficient = p + top - COLUMN;
    do {
      coefficient -= COLUMN;
      const nextD = add(cross(dRe, x, dIm, y), pRe);
      dIm = add(dot(dIm, x, dRe, y), pIm);
      dRe = nextD;
      const nextP = add(cross(pRe, x, pIm, y), v128.load(coefficient));
      pIm = dot(pIm, x, pRe, y);
      pRe = nextP;
    } while (coefficient > p);
    if (closely) {
      pRe = v128.load(p, VALUE);
      pIm = v128.load(p, VALUE + COLUMN);
    }
    const square = dot(dRe, dRe, dIm, dIm);
    const stepRe = div(dot(pRe, dRe, pIm, dIm), square);
    const stepIm = div(cross(pIm, dRe, pRe, dIm), square);
    const short = f64x2.lt(taxicab(stepRe, stepIm), mul(add(f64x2.abs(x), y), both(LONGEST_STEP)));
    const inRange = v128.and(f64x2.gt(square, both(1e-280)), f64x2.lt(square, both(1e280)));
    v128.store(p, v128.and(v128.load(p, TRUSTED), v128.and(short, inRange)), TRUSTED);
    // A long step would spoil a start for the iteration. Adding 0 turns −0 into 0.
    v128.store(p + root, add(sub(x, v128.and(stepRe, short)), both(0)));
    v128.store(p + root, sub(y, v128.and(stepIm, short)), COLUMN);
  } while ((p += 16) < end);
}

/** Newton's step for a real root. If it is `paired` with a complex one before it, it becomes that one's mirror image. */
function polishReal(start: usize, end: usize, n: i32, root: usize, paired: bool, closely: bool): void {
  const top = (n as usize) * COLUMN;
  const pairing = i64x2.splat(paired ? -1 : 0);
  let p = start;
  do {
    const x = v128.load(p + root);
    let slope = v128.load(p + top);
    let value = add(mul(slope, x), v128.load(p + top - COLUMN));
    let coefficient = p + top - COLUMN;
    do {
      coefficient -= COLUMN;
      slope = add(mul(slope, x), value);
      value = add(mul(value, x), v128.load(coefficient));
    } while (coefficient > p);
    const step = div(closely ? v128.load(p, VALUE) : value, slope);
    const y = v128.and(v128.load(p + root - COLUMN), pairing);
    const mirrored = f64x2.ne(y, both(0));
    const short = f64x2.lt(f64x2.abs(step), mul(f64x2.abs(x), both(LONGEST_STEP)));
    const sound = v128.and(short, f64x2.lt(f64x2.abs(slope), both(Infinity)));
    v128.store(p, v128.and(v128.load(p, TRUSTED), v128.or(sound, mirrored)), TRUSTED);
    v128.store(
      p + root,
      v128.bitselect(v128.load(p + root - NEXT_ROOT), sub(x, v128.and(step, short)), mirrored),
    );
    v128.store(p + root, sub(both(0), y), COLUMN);
  } while ((p += 16) < end);
}

function testGap(start: usize, end: usize, one: usize, other: usize): void {
  let p = start;
  do {
    const x = v128.load(p + one);
    const y = v128.load(p + one, COLUMN);
    const gap = taxicab(sub(x, v128.load(p + other)), sub(y, v128.load(p + other, COLUMN)));
    const apart = f64x2.gt(gap, mul(taxicab(x, y), both(LEAST_GAP)));
    v128.store(p, v128.and(v128.load(p, TRUSTED), apart), TRUSTED);
  } while ((p += 16) < end);
}

function putInOrder(start: usize, end: usize, low: usize, high: usize): void {
  let p = start;
  do {
    const x = v128.load(p + low);
    const y = v128.load(p + low, COLUMN);
    const otherX = v128.load(p + high);
    const otherY = v128.load(p + high, COLUMN);
    const swap = v128.or(f64x2.lt(otherX, x), v128.and(f64x2.eq(otherX, x), f64x2.lt(otherY, y)));
    const change = v128.and(v128.xor(y, otherY), swap);
    v128.store(p + low, f64x2.pmin(x, otherX));
    v128.store(p + high, f64x2.pmax(x, otherX));
    v128.store(p + low, v128.xor(y, change), COLUMN);
    v128.store(p + high, v128.xor(otherY, change), COLUMN);
  } while ((p += 16) < end);
}

/**
 * Solves an even number of rows, at most {@link PASS_ROWS}, and writes their sorted roots. `work` has room for 25
 * columns. Returns the address of one 64-bit word to a row, which is 0 if its roots are not to be trusted. If
 * `closely`, Newton's step is compensated, and the roots are right to their last place.
 */
export function solveByFormula(
  rows: usize,
  count: i32,
  n: i32,
  re: usize,
  im: usize,
  work: usize,
  closely: bool,
): usize {
  const end = work + at(count);
  transpose(rows, n, work, end);
  if (n === 2) startQuadratics(work, end);
  else if (n === 3) startCubics(work, end);
  else startQuartics(work, end);
  for (let i = 0; i < n; i++) {
    const root = ROOTS + (i as usize) * NEXT_ROOT;
    const real = (i & 1) !== 0 || i === n - 1;
    if (closely) evaluateClosely(work, end, n, root, real);
    if (real) polishReal(work, end, n, root, (i & 1) !== 0, closely);
    else polishComplex(work, end, n, root, closely);
  }
  const last = ROOTS + ((n - 1) as usize) * NEXT_ROOT;
  for (let low = ROOTS; low < last; low += NEXT_ROOT) {
    for (let high = low + NEXT_ROOT; high <= last; high += NEXT_ROOT) testGap(work, end, low, high);
  }
  for (let low = ROOTS; low < last; low += NEXT_ROOT) {
    for (let high = low + NEXT_ROOT; high <= last; high += NEXT_ROOT) putInOrder(work, end, low, high);
  }
  const rowBytes = at(n);
  for (let i = 0; i < n; i++) {
    const root = ROOTS + (i as usize) * NEXT_ROOT;
    for (let p = work + root, slot = at(i); p < end + root; p += 16, slot += 2 * rowBytes) {
      store<f64>(re + slot, load<f64>(p));
      store<f64>(re + slot + rowBytes, load<f64>(p, 8));
      store<f64>(im + slot, load<f64>(p, COLUMN));
      store<f64>(im + slot + rowBytes, load<f64>(p, COLUMN + 8));
    }
  }
  return work + TRUSTED;
}
