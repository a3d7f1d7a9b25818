// From half-planes and discs to the projector on the roots in all of them.
import {
  add,
  identity,
  largestPart,
  lu,
  luSolve,
  modulus,
  multiply,
  scale,
  subtract,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FineScalar } from "@rootsmith/polynomial/internal";
import type { Complex } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import type { ExtractProblem, Projector, signStage } from "../stages.ts";

/** The side of a line to which `normal` points, or a disc, or what is outside one. */
export type Boundary = (
  | { readonly point: Complex; readonly normal: Complex }
  | { readonly center: Complex; readonly radius: number; readonly outside: boolean }
) & {
  /** The point or centre, and the normal or radius, before they were rounded to doubles. */
  readonly exact?: { readonly origin: FineScalar; readonly unit: FineScalar };
};

/** Positive inside the region. */
export function depthIn(region: Boundary, z: Complex): number {
  if ("point" in region)
    return (z.re - region.point.re) * region.normal.re + (z.im - region.point.im) * region.normal.im;
  return (
    (region.radius - modulus(z.re - region.center.re, z.im - region.center.im)) * (region.outside ? -1 : 1)
  );
}

/** A function of C that takes the region to the right half-plane: a shift and turn, or a Cayley map. */
function mapped(c: Matrix, region: Boundary, context: Context): Matrix | undefined {
  const one = identity(c.rows);
  if ("point" in region) {
    const { point, normal } = region;
    const size = modulus(normal.re, normal.im) * Math.max(1, modulus(point.re, point.im));
    return scale(add(c, one, -point.re, -point.im), normal.re / size, -normal.im / size);
  }
  const y = scale(add(c, one, -region.center.re, -region.center.im), 1 / region.radius);
  const factored = Number.isFinite(largestPart(y)) ? lu(add(one, y), { context }) : undefined;
  if (!factored || factored.singular) return undefined;
  return scale(luSolve(factored, subtract(one, y), { context }), region.outside ? -1 : 1);
}

/** The projector with its rank, if its trace is near a whole number. */
function withRank(projector: Matrix): Projector | undefined {
  let trace = 0;
  for (let i = 0; i < projector.rows; i++) trace += projector.re[i * (projector.rows + 1)];
  const rank = Math.round(trace) + 0;
  return Math.abs(trace - rank) < 0.01 && rank >= 0 && rank <= projector.rows
    ? { projector, rank }
    : undefined;
}

/** The product of the regions' projectors, which commute; `undefined` if a boundary passes too near a root. */
export function projectorOn(
  { companion: c, ...origin }: Omit<ExtractProblem, keyof Projector>,
  regions: readonly Boundary[],
  sign: StrategyOf<typeof signStage>,
  context: Context,
): Projector | undefined {
  let product: Matrix | undefined;
  for (const region of regions) {
    const m = mapped(c, region, context);
    const x =
      m && Number.isFinite(largestPart(m)) ? context.run(sign, { ...m, companion: origin }) : undefined;
    if (!x) return undefined;
    const projector = scale(add(x, identity(c.rows)), 0.5);
    product = product ? multiply(product, projector, { context }) : projector;
  }
  return product && withRank(product);
}
