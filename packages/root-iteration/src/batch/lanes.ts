import type { Context } from "@rootsmith/strategy";
import { lazyKernel } from "@rootsmith/wasm-runtime";
import { COLUMN } from "../kernels/horner.ts";
import { BATCH_WASM_BASE64 } from "../wasm.generated.ts";
import type { Rows } from "./rows.ts";

/** The exports of assembly/batch.index.ts. Addresses are indices of doubles. */
interface BatchExports {
  solveRows(
    rows: number,
    count: number,
    degree: number,
    re: number,
    im: number,
    radius: number,
    left: number,
    directions: number,
    work: number,
  ): number;
}

const loadKernel = /* @__PURE__ */ lazyKernel<BatchExports>(BATCH_WASM_BASE64);

/** Coefficients to a kernel call: with their roots they stay in the cache. */
const CHUNK_NUMBERS = 4096;
/** Past this, powers overflow single precision too often, and lanes lose to the solver for one polynomial. */
const HIGHEST_DEGREE = 24;
const GOLDEN_ANGLE = 2.399963229728653;

/** Whether the kernel can take these rows. */
export function fitsLanes({ degree }: Rows): boolean {
  return degree <= HIGHEST_DEGREE && loadKernel() !== undefined;
}

/** Solves rows that {@link fitsLanes} with assembly/batch.ts, and calls `solveAlone` for each row that the kernel leaves. */
export function solveInLanes(
  { ascending, degree, out }: Rows,
  solveAlone: (row: number) => void,
  context: Context,
): void {
  const kernel = loadKernel();
  if (!kernel) return;
  context.usesKernel("wasm-simd");
  const width = degree + 1;
  const chunk = 4 * Math.ceil(CHUNK_NUMBERS / width / 4);
  const start = kernel.push(8 * chunk * width);
  try {
    const reserve = (doubles: number): number => kernel.push(8 * doubles) >> 3;
    const rows = start >> 3;
    const [re, im, left, directions] = [chunk * degree, chunk * degree, chunk, degree].map(reserve);
    const radius = out.radius ? reserve(chunk * degree) : 0;
    const work = reserve(30 * degree + 18 + 7 * COLUMN);
    // Neighbouring starts, whose moduli are often equal, point in far different directions.
    const angles = Array.from({ length: degree }, (_, k) => 0.9 + GOLDEN_ANGLE * k);
    new Float32Array(kernel.f64.buffer, 8 * directions).set(
      angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]),
    );

    const total = out.count.length;
    out.count.fill(degree);
    for (let first = 0; first < total; first += chunk) {
      const count = Math.min(chunk, total - first);
      const padded = 4 * Math.ceil(count / 4);
      const { f64, i32 } = kernel;
      f64.set(ascending.subarray(first * width, (first + count) * width), rows);
      f64.fill(NaN, rows + count * width, rows + padded * width);
      const leftCount = kernel.exports.solveRows(
        rows,
        padded,
        degree,
        re,
        im,
        radius,
        left,
        directions,
        work,
      );
      out.re.set(f64.subarray(re, re + count * degree), first * degree);
      out.im.set(f64.subarray(im, im + count * degree), first * degree);
      out.radius?.set(f64.subarray(radius, radius + count * degree), first * degree);
      for (const row of i32.slice(2 * left, 2 * left + leftCount)) if (row < count) solveAlone(first + row);
      context.progress(first + count, total);
    }
  } finally {
    kernel.release(start);
  }
}
