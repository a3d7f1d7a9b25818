import type { Context } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { HornerBatch } from "../kernels/batch.ts";
import { COLUMN } from "../kernels/horner.ts";
import { Scratch } from "../kernels/scratch.ts";
import type { Discs, PointsProblem } from "../stages.ts";

/**
 * The discs from assembly/certify.ts, or `undefined` if it cannot give them all. At low degree the
 * bookkeeping of the general routine would cost more than its arithmetic.
 */
export function encloseSmall({ polynomial, points }: PointsProblem, context: Context): Discs | undefined {
  const n = polynomial.degree;
  if (n >= COLUMN) return undefined;
  const scratch = new Scratch(4 * n + HornerBatch.doubles(n));
  try {
    const { kernel, base, memory } = scratch;
    if (!kernel) return undefined;
    const { coefficients, general, directRadius, slots } = new HornerBatch(scratch, base + 4 * n, polynomial);
    for (let i = 0; i < n; i++) {
      memory[base + i] = points.re[i];
      memory[base + n + i] = points.im[i];
    }
    const real = polynomial.im === undefined ? 1 : 0;
    if (!kernel.exports.encloseSmall(coefficients, n, real, general ? 1 : 0, directRadius, slots, base, 0))
      return undefined;
    const re = allocateDoubles(n);
    const im = allocateDoubles(n);
    const radius = allocateDoubles(n);
    const condition = allocateDoubles(n);
    for (let i = 0; i < n; i++) {
      re[i] = memory[base + i];
      im[i] = memory[base + n + i];
      radius[i] = memory[base + 2 * n + i];
      condition[i] = memory[base + 3 * n + i];
    }
    context.usesKernel("wasm-simd");
    context.step();
    return { re, im, radius, condition };
  } finally {
    scratch.close();
  }
}
