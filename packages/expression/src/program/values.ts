// Values of a real program at many points, with a running error bound (Wilkinson 1963).
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import {
  ADD,
  CONSTANT,
  DIVIDE,
  MULTIPLY,
  POWER,
  SUBTRACT,
  VARIABLE,
  WHOLE_POWER,
  type RealProgram,
} from "./program.ts";

/** Points are taken in batches that keep the registers within this many numbers. */
const REGISTERS = 1 << 14;
let registers = /* @__PURE__ */ new Float64Array(0);

function wholePower(x: number, n: number): number {
  let result = n & 1 ? x : 1;
  for (let rest = n >> 1, square = x; rest > 0; rest >>= 1) {
    square *= square;
    if (rest & 1) result *= square;
  }
  return result;
}

/** Step s leaves its `count` values and errors in turn from `registers[2·s·count]` on. */
function runBatch(
  { steps }: RealProgram,
  xs: Float64Array,
  ys: Float64Array,
  from: number,
  count: number,
): void {
  const r = registers;
  const u = UNIT_ROUNDOFF;
  const width = 2 * count;
  for (let s = 0; s < steps.length; s++) {
    const { op, value, rule } = steps[s];
    const end = (s + 1) * width;
    let a = steps[s].a * width;
    let b = steps[s].b * width;
    let p = s * width;
    if (op === VARIABLE) {
      const source = value === 0 ? xs : ys;
      for (let k = from; p < end; p += 2, k++) r[p + 1] = u * Math.abs((r[p] = source[k]));
    } else if (op === CONSTANT) {
      const error = steps[s].lo < value ? u * Math.abs(value) : 0;
      for (; p < end; p += 2) {
        r[p] = value;
        r[p + 1] = error;
      }
    } else if (op === ADD || op === SUBTRACT) {
      const sign = op === ADD ? 1 : -1;
      for (; p < end; p += 2, a += 2, b += 2)
        r[p + 1] = r[a + 1] + r[b + 1] + u * Math.abs((r[p] = r[a] + sign * r[b]));
    } else if (op === MULTIPLY) {
      for (; p < end; p += 2, a += 2, b += 2) {
        const spread = (Math.abs(r[a]) + r[a + 1]) * r[b + 1] + Math.abs(r[b]) * r[a + 1];
        r[p + 1] = spread + u * Math.abs((r[p] = r[a] * r[b]));
      }
    } else if (op === DIVIDE) {
      for (; p < end; p += 2, a += 2, b += 2) {
        const size = Math.abs((r[p] = r[a] / r[b]));
        r[p + 1] = (r[a + 1] + size * r[b + 1]) / Math.abs(r[b]) + u * size;
      }
    } else if (op === WHOLE_POWER) {
      for (; p < end; p += 2, a += 2) {
        const lower = wholePower(r[a], value - 1);
        r[p + 1] = value * Math.abs(lower) * r[a + 1] + (value - 1) * u * Math.abs((r[p] = lower * r[a]));
      }
    } else if (op === POWER) {
      for (; p < end; p += 2, a += 2, b += 2) {
        const size = Math.abs((r[p] = r[a] ** r[b]));
        const relative = Math.abs((r[b] * r[a + 1]) / r[a]) + Math.abs(Math.log(Math.abs(r[a]))) * r[b + 1];
        r[p + 1] = r[a] === 0 ? r[a + 1] ** Math.max(r[b], 0.1) : size * (relative + 2 * u);
      }
    } else if (rule) {
      for (; p < end; p += 2, a += 2) {
        const f = (r[p] = rule.value(r[a]));
        // An infinite slope is that of a square root.
        const spread = rule.steepness(r[a], f) * r[a + 1];
        r[p + 1] = (spread < Infinity ? spread : Math.sqrt(r[a + 1])) + 2 * u * Math.abs(f);
      }
    }
  }
}

/**
 * Writes the values at the first `count` points (xs[k], ys[k]) to `values`, and to `noise` a first-order bound of their
 * rounding errors, those of the points included. The bound is an estimate; `encloseReal` gives proofs.
 */
export function evaluateReal(
  program: RealProgram,
  xs: Float64Array,
  ys: Float64Array,
  count: number,
  values: Float64Array,
  noise: Float64Array,
): void {
  const size = 2 * program.steps.length;
  const batch = Math.max(8, Math.floor(REGISTERS / size));
  if (registers.length < size * batch) registers = new Float64Array(Math.max(REGISTERS, size * batch));
  for (let from = 0; from < count; from += batch) {
    const length = Math.min(batch, count - from);
    runBatch(program, xs, ys, from, length);
    for (let k = 0, p = (size - 2) * length; k < length; k++, p += 2) {
      values[from + k] = registers[p];
      noise[from + k] = registers[p + 1];
    }
  }
}
