// The default stages at low degree, on points that stay in the kernel's memory from start to certificate.
// There, passing arrays from stage to stage would cost more than all the arithmetic.
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { placeTropicalStarts } from "@rootsmith/tropical-init/internal";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { suspectsOf } from "../certify/suspects.ts";
import { SWEEPS_DONE, sweepDoubles } from "../iterate/aberth.ts";
import { HornerBatch } from "../kernels/batch.ts";
import { COLUMN } from "../kernels/horner.ts";
import { Scratch } from "../kernels/scratch.ts";
import type { Root } from "../result.ts";
import type { Discs } from "../stages.ts";
import { rootsOfDiscs } from "./double-roots.ts";
import { toWorking, type FirstPass, type SolverStages } from "./doubles.ts";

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

/** Looks at the clock between these stages would cost a tenth of the call. */
function inKernel(stage: string, { id }: { id: string }, steps: number): Context["trace"][number] {
  return { stage, strategy: id, steps, milliseconds: 0, kernel: "wasm-simd" };
}

/**
 * The roots, by real part, as the default `stages` prove them; `undefined`, with nothing traced, if the kernel cannot.
 * If a relative change of `noise` in the coefficients moves a root, to first order, as far as another, the result
 * is the complete pass instead, for a search to go on from.
 */
export function smallRoots(
  checked: CheckedPolynomial,
  { scale, starts, iterate, refine, certify, fusedRefinement }: SolverStages,
  noise: number,
  context: Context,
): Root[] | FirstPass | undefined {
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
    const steps = kernel.i32[2 * sweep + SWEEPS_DONE];
    let refinements = 0;
    if (!exports.encloseSmall(coefficients, n, real, +general, directRadius, slots, base, noise)) {
      if (!fusedRefinement) return undefined;
      refinements = exports.encloseCrowded(coefficients, n, real, +general, +!!polynomial.low, slots, base);
      if (refinements === 0) return undefined;
    }
    const { variableExponent } = scaling;
    const roots = rootsOfDiscs(discs, variableExponent);
    if (!roots) return undefined;
    context.trace.push(
      { stage: "scale", strategy: scale.id, steps: 0, milliseconds: 0 },
      { stage: "starts", strategy: starts.id, steps: 0, milliseconds: 0 },
      inKernel("iterate", iterate, steps),
    );
    if (refinements > 0) context.trace.push(inKernel("refine", refine, refinements));
    context.trace.push(inKernel("certify", certify, 1));
    if (refinements === 0 || suspectsOf(discs, noise).length === 0) return roots;
    const [re, im, radius, condition] = [discs.re, discs.im, discs.radius, discs.condition].map((column) =>
      mapDoubles(column, (x) => x),
    );
    const kept = { re, im, radius, condition };
    return { discs: kept, variableExponent, complete: true, polynomial, starts: kept };
  } finally {
    scratch.close();
  }
}
