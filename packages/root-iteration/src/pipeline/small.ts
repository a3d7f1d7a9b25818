// The default stages at low degree, on points that stay in the kernel's memory from start to certificate.
// There, passing arrays from stage to stage would cost more than all the arithmetic.
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { placeTropicalStarts } from "@rootsmith/tropical-init/internal";
import { SWEEPS_DONE, sweepDoubles } from "../iterate/aberth.ts";
import { HornerBatch } from "../kernels/batch.ts";
import { COLUMN } from "../kernels/horner.ts";
import { Scratch } from "../kernels/scratch.ts";
import type { Root } from "../result.ts";
import type { Discs } from "../stages.ts";
import { rootsOfDiscs } from "./double-roots.ts";
import { toWorking, type RootStages } from "./doubles.ts";

/** More blocks than the kernel's sweeps can take at these degrees. */
const ALL_BLOCKS = 1 << 20;

/** For each degree, views of its four columns in the kernel's memory. Making them is what costs. */
const views: ({ memory: Float64Array; base: number; discs: Discs } | undefined)[] = [];

function columnsAt(memory: Float64Array, base: number, n: number): Discs {
  const known = views[n];
  if (known?.memory === memory && known.base === base) return known.discs;
  const [re, im, radius, condition] = [0, 1, 2, 3].map((j) =>
    memory.subarray(base + j * n, base + (j + 1) * n),
  );
  return (views[n] = { memory, base, discs: { re, im, radius, condition } }).discs;
}

/**
 * The roots, by real part, as the default `stages` prove them in their first pass.
 * `undefined`, with nothing traced, if that pass is not enough, or if a relative change of `noise` in the
 * coefficients moves a root, to first order, as far as another.
 */
export function smallRoots(
  checked: CheckedPolynomial,
  { scale, starts, iterate, certify }: RootStages,
  noise: number,
  context: Context,
): Root[] | undefined {
  const n = checked.degree;
  if (n < 1 || n >= COLUMN) return undefined;
  const scaling = scale.run(checked, context);
  const polynomial = toWorking(checked, scaling);
  if (!polynomial) return undefined;
  const scratch = new Scratch(4 * n + sweepDoubles(n) + HornerBatch.doubles(n));
  try {
    const { kernel, base, memory } = scratch;
    if (!kernel) return undefined;
    const { exports } = kernel;
    const discs = columnsAt(memory, base, n);
    const sweep = base + 4 * n;
    const real = polynomial.im === undefined ? 1 : 0;
    placeTropicalStarts(polynomial, discs);
    const { coefficients, general, directRadius, slots } = new HornerBatch(
      scratch,
      sweep + sweepDoubles(n),
      polynomial,
    );
    if (!exports.beginAberth(base, n, n, real, sweep)) return undefined;
    exports.advanceAberth(coefficients, 1 - real, directRadius, base, n, n, sweep, ALL_BLOCKS);
    if (!exports.encloseSmall(coefficients, n, real, general ? 1 : 0, directRadius, slots, base, noise))
      return undefined;
    const roots = rootsOfDiscs(discs, scaling.variableExponent);
    if (!roots) return undefined;
    const steps = kernel.i32[2 * sweep + SWEEPS_DONE];
    // Looks at the clock between these stages would cost a tenth of the call.
    context.trace.push(
      { stage: "scale", strategy: scale.id, steps: 0, milliseconds: 0 },
      { stage: "starts", strategy: starts.id, steps: 0, milliseconds: 0 },
      {
        stage: "iterate",
        strategy: iterate.id,
        steps,
        milliseconds: 0,
        kernel: "wasm-simd",
      },
      {
        stage: "certify",
        strategy: certify.id,
        steps: 1,
        milliseconds: 0,
        kernel: "wasm-simd",
      },
    );
    return roots;
  } finally {
    scratch.close();
  }
}
