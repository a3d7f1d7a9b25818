// Enclosures of a real program and of its gradient on a box, by forward differentiation in interval arithmetic.
// An interval is two neighbouring registers. Every result is widened by a unit in the last place without asking which
// way it was rounded, which is several times faster than directed rounding. NaN stands for "nothing is known".
import { intervalExp, intervalMultiply } from "@rootsmith/interval";
import { realRule } from "./functions.ts";
import {
  ADD,
  CONSTANT,
  DIVIDE,
  MULTIPLY,
  POWER,
  SUBTRACT,
  VARIABLE,
  WHOLE_POWER,
  constantAbove,
  constantBelow,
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
  if (n % 2 === 0) {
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

/** The value of a nonlinear step at p and, with `slopes`, its derivatives with respect to its operands. */
function nonlinear({ op, value, rule }: Step, p: number, a: number, b: number, slopes: boolean): void {
  if (op === MULTIPLY) {
    multiply(p, a, b);
    set(BY_A, r[b], r[b + 1]);
    set(BY_B, r[a], r[a + 1]);
  } else if (op === DIVIDE) {
    invert(BY_A, b);
    multiply(p, a, BY_A);
    multiply(SPARE, p, BY_A);
    set(BY_B, -r[SPARE + 1], -r[SPARE]);
  } else if (op === WHOLE_POWER) {
    wholePower(p, a, value);
    if (!slopes) return;
    wholePower(BY_A, a, value - 1);
    set(BY_A, below(value * r[BY_A]), above(value * r[BY_A + 1]));
  } else if (op === POWER) realPower(p, a, b);
  else if (rule) {
    const argument = { lo: r[a], hi: r[a + 1] };
    const range = rule.range(argument);
    set(p, range.lo, range.hi);
    if (!slopes) return;
    const { lo, hi } = rule.slope(argument, range);
    if (Number.isFinite(hi - lo)) set(BY_A, lo, hi);
    else set(BY_A, NaN, NaN);
  }
}

function linear(op: number, p: number, a: number, b: number): void {
  if (op === ADD) set(p, below(r[a] + r[b]), above(r[a + 1] + r[b + 1]));
  else set(p, below(r[a] - r[b + 1]), above(r[a + 1] - r[b]));
}

/** The chain rule, for the operands that depend on the variable. */
function chain(p: number, a: number, b: number, viaA: boolean, viaB: boolean): void {
  if (viaA) multiply(p, BY_A, a);
  else if (viaB) multiply(p, BY_B, b);
  else set(p, 0, 0);
  if (!viaA || !viaB) return;
  multiply(SPARE, BY_B, b);
  linear(ADD, p, p, SPARE);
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
  for (let s = 0; s < steps.length; s++) {
    const step = steps[s];
    const { op, value } = step;
    const p = FIRST + 6 * s;
    const a = FIRST + 6 * step.a;
    const b = FIRST + 6 * step.b;
    if (op === VARIABLE) {
      set(p, box[2 * value], box[2 * value + 1]);
      set(p + 2, 1 - value, 1 - value);
      set(p + 4, value, value);
    } else if (op === CONSTANT) {
      set(p, constantBelow(step), constantAbove(step));
      set(p + 2, 0, 0);
      set(p + 4, 0, 0);
    } else if (op === ADD || op === SUBTRACT) {
      linear(op, p, a, b);
      if (!slopes) continue;
      if (step.degreeX > 0) linear(op, p + 2, a + 2, b + 2);
      else set(p + 2, 0, 0);
      if (step.degreeY > 0) linear(op, p + 4, a + 4, b + 4);
      else set(p + 4, 0, 0);
    } else {
      nonlinear(step, p, a, b, slopes);
      if (!slopes) continue;
      const binary = op === MULTIPLY || op === DIVIDE || op === POWER;
      chain(p + 2, a + 2, b + 2, steps[step.a].degreeX > 0, binary && steps[step.b].degreeX > 0);
      chain(p + 4, a + 4, b + 4, steps[step.a].degreeY > 0, binary && steps[step.b].degreeY > 0);
    }
  }
  const last = FIRST + 6 * (steps.length - 1);
  for (let k = 0; k < (slopes ? 6 : 2); k++) out[k] = r[last + k];
}
