// Feeds rows to the kernels of assembly/batch.index.ts, a chunk at a time.
import { lazyKernel, type Kernel } from "@rootsmith/wasm-runtime";
import { COLUMN } from "../kernels/horner.ts";
import { BATCH_WASM_BASE64 } from "../wasm.generated.ts";
import type { Ends, Rows } from "./rows.ts";

/** The exports of assembly/batch.index.ts. Addresses are indices of doubles. */
interface BatchExports {
  reverseRows(rows: number, count: number, degree: number): void;
  solveRows(
    rows: number,
    count: number,
    degree: number,
    proved: boolean,
    re: number,
    im: number,
    radius: number,
    left: number,
    list: number,
    directions: number,
    proof: number,
    work: number,
  ): number;
  rootsInInterval(
    rows: number,
    count: number,
    degree: number,
    low: number,
    high: number,
    matrix: number,
    re: number,
    counts: number,
    work: number,
  ): void;
}

export type BatchKernel = Kernel<BatchExports>;

/** Told how many rows a kernel has been through. */
export type Progress = (done: number) => void;

export const loadKernel = /* @__PURE__ */ lazyKernel<BatchExports>(BATCH_WASM_BASE64);

/** Coefficients to a kernel call: with their roots they stay in the cache. */
const CHUNK_NUMBERS = 4096;
/** The 25 columns of assembly/closed-forms.ts, which are also more than the lanes need, and a pass of quartics with their roots. */
const WORK_DOUBLES = 25 * 136 + 13 * 128;
const GOLDEN_ANGLE = 2.399963229728653;

/** Rows to a kernel call, a multiple of 8. */
export const chunkRows = (degree: number): number => 8 * Math.ceil(CHUNK_NUMBERS / (degree + 1) / 8);

/** Runs `work` with a function that reserves doubles in the kernel's memory, and frees them afterwards. */
function withMemory(kernel: BatchKernel, work: (reserve: (doubles: number) => number) => void): void {
  const start = kernel.push(0);
  try {
    work((doubles) => kernel.push(8 * doubles) >> 3);
  } finally {
    kernel.release(start);
  }
}

/** Copies each chunk to `at`, constant terms first and filled up with rows of NaN, and calls `solve` on it. */
function eachChunk(
  kernel: BatchKernel,
  { coefficients, descending, degree, out }: Rows,
  at: number,
  solve: (first: number, count: number) => void,
): void {
  const width = degree + 1;
  const chunk = chunkRows(degree);
  for (let first = 0; first < out.count.length; first += chunk) {
    const count = Math.min(chunk, out.count.length - first);
    kernel.f64.set(coefficients.subarray(first * width, (first + count) * width), at);
    kernel.f64.fill(NaN, at + count * width, at + 8 * Math.ceil(count / 8) * width);
    if (descending) kernel.exports.reverseRows(at, count, degree);
    solve(first, count);
  }
}

/**
 * Finds all roots of the rows, with radii if `out` has room for them. Calls `onLeft` for each row that the kernel
 * leaves, with a guess of a multiple root or NaN.
 */
export function allRootsInKernel(
  kernel: BatchKernel,
  rows: Rows,
  onLeft: (row: number, guess: number) => void,
  progress?: Progress,
): void {
  const { degree, out } = rows;
  const chunk = chunkRows(degree);
  withMemory(kernel, (reserve) => {
    const at = reserve(chunk * (degree + 1));
    const [re, im, radius] = [chunk * degree, chunk * degree, chunk * degree].map(reserve);
    const [left, list, directions] = [2 * chunk, chunk, degree].map(reserve);
    const [proof, work] = [6 * degree + 2 + 7 * COLUMN, WORK_DOUBLES].map(reserve);
    // Neighbouring starts, whose moduli are often equal, point in far different directions.
    const turns = new Float32Array(kernel.f64.buffer, 8 * directions);
    for (let k = 0; k < degree; k++) {
      turns[2 * k] = Math.cos(0.9 + GOLDEN_ANGLE * k);
      turns[2 * k + 1] = Math.sin(0.9 + GOLDEN_ANGLE * k);
    }
    const proved = out.radius !== undefined;
    eachChunk(kernel, rows, at, (first, count) => {
      const { exports, f64 } = kernel;
      const leftCount = exports.solveRows(
        at,
        count,
        degree,
        proved,
        re,
        im,
        radius,
        left,
        list,
        directions,
        proof,
        work,
      );
      out.re.set(f64.subarray(re, re + count * degree), first * degree);
      out.im.set(f64.subarray(im, im + count * degree), first * degree);
      out.radius?.set(f64.subarray(radius, radius + count * degree), first * degree);
      out.count.fill(degree, first, first + count);
      // `onLeft` may make the memory grow, so its view is read afresh.
      for (let j = left; j < left + 2 * leftCount; j += 2) onLeft(first + kernel.f64[j], kernel.f64[j + 1]);
      progress?.(first + count);
    });
  });
}

/** Entry (j, k) is Bernstein coefficient j of x^k: the mean product of k among n − j copies of `low` and j of `high`. */
function toBernstein(n: number, [low, high]: Ends, matrix: Float64Array): void {
  for (let j = 0; j <= n; j++) {
    const means = matrix.subarray(j * (n + 1), (j + 1) * (n + 1)).fill(0);
    means[0] = 1;
    for (let taken = 1; taken <= n; taken++) {
      const end = taken <= j ? high : low;
      for (let k = taken; k > 0; k--) means[k] = ((taken - k) * means[k] + k * end * means[k - 1]) / taken;
    }
  }
}

/** Whether the ends are finite and apart, with powers so far inside the range of doubles that the proof holds. */
export function suitsBernstein(degree: number, [low, high]: Ends): boolean {
  const reach = Math.max(-low, high);
  return low < high && Math.abs(Math.max(2, degree) * Math.log10(reach)) < 80;
}

/** Finds the real roots between ends that {@link suitsBernstein}, without radii. Calls `onLeft` for each row that it leaves. */
export function realRootsInKernel(
  kernel: BatchKernel,
  rows: Rows,
  ends: Ends,
  onLeft: (row: number) => void,
  progress: Progress,
): void {
  const { degree, out } = rows;
  const [chunk, width] = [chunkRows(degree), degree + 1];
  withMemory(kernel, (reserve) => {
    const [at, matrix, re, counts] = [chunk * width, width * width, chunk * degree, chunk / 2].map(reserve);
    const work = reserve(chunk * width * (2 * degree + 20));
    toBernstein(degree, ends, kernel.f64.subarray(matrix));
    eachChunk(kernel, rows, at, (first, count) => {
      const padded = 8 * Math.ceil(count / 8);
      kernel.exports.rootsInInterval(at, padded, degree, ends[0], ends[1], matrix, re, counts, work);
      out.re.set(kernel.f64.subarray(re, re + count * degree), first * degree);
      const found = out.count.subarray(first, first + count);
      found.set(kernel.i32.subarray(2 * counts, 2 * counts + count));
      for (let row = found.indexOf(-1); row >= 0; row = found.indexOf(-1, row + 1)) onLeft(first + row);
      progress(first + count);
    });
  });
}
