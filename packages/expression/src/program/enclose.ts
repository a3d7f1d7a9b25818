// Enclosures of a real program and of its gradient on a box, by forward differentiation in interval arithmetic.
// An interval is two neighbouring registers. Every result is widened by a unit in the last place without asking which
// way it was rounded, which is several times faster than directed rounding. NaN stands for "nothing is known".
import { intervalExp, intervalMultiply } from "@rootsmith/interval";
import { realRule } from "./functions.ts";
import {
  ADD,
  CALL,
  CONSTANT,
  DIVIDE,
  MULTIPLY,
  POWER,
  SUBTRACT,
  VARIABLE,
  WHOLE_POWER,
  type RealProgram,
  type Step,
} from "./program.ts";

/** Covers the error of a product that underflows. */
const LEAST_NORMAL = 2.2250738585072014e-308;
/** The registers of the derivatives with respect to a step's operands, and a spare one. */
const [BY_A, BY_B, SPARE, FIRST] = [0, 2, 4, 6];
let r = /* @__PURE__ */ new Float64Array(0);

const below = (x: number): number => x - (Math.abs(x) * Number.EPSILON + LEAST_NORMAL);
const above = (x: number): number => x + (Math.abs(x) * Number.EPSILON + LEAST_NORMAL);

function set(p: number, lo: number, hi: number): void {
  r[p] = lo;
  r[p + 1] = hi;
}

function multiply(p: number, a: number, b: number): void {
  const w = r[a] * r[b];
  const x = r[a] * r[b + 1];
  const y = r[a + 1] * r[b];
  const z = r[a + 1] * r[b + 1];
  r[p] = below(Math.min(w, x, y, z));
  r[p + 1] = above(Math.max(w, x, y, z));
}

function invert(p: number, a: number): void {
  if (r[a] > 0 || r[a + 1] < 0) set(p, below(1 / r[a + 1]), above(1 / r[a]));
  else set(p, NaN, NaN);
}

/** A bound of xⁿ for x ≥ 0. */
function powerBound(x: number, n: number, upper: boolean): number {
  let result = n & 1 ? x : 1;
  for (let rest = n >> 1, square = x; rest > 0; rest >>= 1) {
    square = upper ? above(square * square) : Math.max(0, below(square * square));
    if (rest & 1) result = upper ? above(result * square) : Math.max(0, below(result * square));
  }
  return result;
}

function wholePower(p: number, a: number, n: number): void {
  const lo = r[a];
  const hi = r[a + 1];
  if (n === 1) set(p, lo, hi);
  else if (n === 2) {
    const least = Math.max(0, lo, -hi);
    set(p, Math.max(0, below(least * least)), above(Math.max(lo * lo, hi * hi)));
  } else if (n % 2 === 0) {
    r[p] = powerBound(Math.max(0, lo, -hi), n, false);
    r[p + 1] = powerBound(Math.max(-lo, hi), n, true);
  } else {
    r[p] = lo < 0 ? -powerBound(-lo, n, true) : powerBound(lo, n, false);
    r[p + 1] = hi < 0 ? -powerBound(-hi, n, false) : powerBound(hi, n, true);
  }
}

/** aᵇ = exp(b·log a), with its two partial derivatives. A negative base is left unknown. */
function realPower(p: number, a: number, b: number): void {
  const log = realRule("log").range({ lo: r[a], hi: r[a + 1] });
  const { lo, hi } =
    r[a] >= 0 ? intervalExp(intervalMultiply(log, { lo: r[b], hi: r[b + 1] })) : { lo: NaN, hi: NaN };
  set(p, lo, hi);
  invert(BY_A, a);
  multiply(BY_A, BY_A, b);
  multiply(BY_A, BY_A, p);
  set(BY_B, r[a] > 0 ? log.lo : NaN, log.hi);
  multiply(BY_B, BY_B, p);
}

/** The value of a quotient, a real power or a call at p. */
function nonlinearValue({ op, rule }: Step, p: number, a: number, b: number): void {
  if (op === DIVIDE) {
    invert(SPARE, b);
    multiply(p, a, SPARE);
  } else if (op === POWER) realPower(p, a, b);
  else if (rule) {
    const { lo, hi } = rule.range({ lo: r[a], hi: r[a + 1] });
    set(p, lo, hi);
  }
}

/** The derivatives of a step with respect to its operands, given its value at p. */
function partials({ op, value, rule }: Step, p: number, a: number, b: number): void {
  if (op === WHOLE_POWER) {
    wholePower(BY_A, a, value - 1);
    set(BY_A, below(value * r[BY_A]), above(value * r[BY_A + 1]));
  } else if (op === DIVIDE) {
    invert(BY_A, b);
    multiply(SPARE, p, BY_A);
    set(BY_B, -r[SPARE + 1], -r[SPARE]);
  } else if (op === POWER) realPower(p, a, b);
  else if (rule) {
    const { lo, hi } = rule.slope({ lo: r[a], hi: r[a + 1] }, { lo: r[p], hi: r[p + 1] });
    if (Number.isFinite(hi - lo)) set(BY_A, lo, hi);
    else set(BY_A, NaN, NaN);
  }
}

function linear(op: number, p: number, a: number, b: number): void {
  if (op === ADD) set(p, below(r[a] + r[b]), above(r[a + 1] + r[b + 1]));
  else set(p, below(r[a] - r[b + 1]), above(r[a + 1] - r[b]));
}

/** The slope of a sum or a difference, from those of the operands that depend on the variable. */
function linearSlope(op: number, p: number, a: number, b: number, viaA: boolean, viaB: boolean): void {
  if (!viaB) set(p, r[a], r[a + 1]);
  else if (viaA) linear(op, p, a, b);
  else if (op === ADD) set(p, r[b], r[b + 1]);
  else set(p, -r[b + 1], -r[b]);
}

/** The chain rule. `a` and `b` hold the operands' slopes, and `byA` and `byB` the derivatives with respect to them. */
function chain(
  p: number,
  a: number,
  b: number,
  byA: number,
  byB: number,
  viaA: boolean,
  viaB: boolean,
): void {
  if (viaA) multiply(p, byA, a);
  else if (viaB) multiply(p, byB, b);
  else set(p, 0, 0);
  if (!viaA || !viaB) return;
  multiply(SPARE, byB, b);
  linear(ADD, p, p, SPARE);
}

function encloseValues(steps: readonly Step[], box: ArrayLike<number>): void {
  for (let s = 0; s < steps.length; s++) {
    const step = steps[s];
    const { op } = step;
    const p = FIRST + 6 * s;
    const a = FIRST + 6 * step.a;
    const b = FIRST + 6 * step.b;
    if (op === MULTIPLY) multiply(p, a, b);
    else if (op === ADD || op === SUBTRACT) linear(op, p, a, b);
    else if (op === CONSTANT) set(p, step.lo, step.hi);
    else if (op === VARIABLE) set(p, box[2 * s], box[2 * s + 1]);
    else if (op === WHOLE_POWER) wholePower(p, a, step.value);
    else nonlinearValue(step, p, a, b);
  }
}

function encloseSlopes(steps: readonly Step[]): void {
  for (let s = 0; s < steps.length; s++) {
    const step = steps[s];
    const { op } = step;
    const p = FIRST + 6 * s;
    if (op === CONSTANT || op === VARIABLE) {
      set(p + 2, step.degreeX, step.degreeX);
      set(p + 4, step.degreeY, step.degreeY);
      continue;
    }
    const a = FIRST + 6 * step.a;
    const b = FIRST + 6 * step.b;
    const first = steps[step.a];
    const second = steps[step.b];
    const binary = op !== WHOLE_POWER && op !== CALL;
    if (op > MULTIPLY) partials(step, p, a, b);
    for (let k = 2; k <= 4; k += 2) {
      const viaA = (k === 2 ? first.degreeX : first.degreeY) > 0;
      const viaB = binary && (k === 2 ? second.degreeX : second.degreeY) > 0;
      if (op < MULTIPLY) linearSlope(op, p + k, a + k, b + k, viaA, viaB);
      else chain(p + k, a + k, b + k, op === MULTIPLY ? b : BY_A, op === MULTIPLY ? a : BY_B, viaA, viaB);
    }
  }
}

/**
 * Encloses a program on the box [xmin, xmax, ymin, ymax], rounding errors included. It writes the ends of the value to
 * out[0] and out[1] and, with `slopes`, those of ∂/∂x and ∂/∂y to out[2..5]. An end is NaN if nothing is known. If all
 * six are finite, the function is defined on the whole box and its difference quotients lie within the slopes.
 */
export function encloseReal(
  { steps }: RealProgram,
  box: ArrayLike<number>,
  slopes: boolean,
  out: Float64Array,
): void {
  if (r.length < FIRST + 6 * steps.length) r = new Float64Array(FIRST + 12 * steps.length);
  encloseValues(steps, box);
  if (slopes) encloseSlopes(steps);
  const last = FIRST + 6 * (steps.length - 1);
  for (let k = 0; k < (slopes ? 6 : 2); k++) out[k] = r[last + k];
}
