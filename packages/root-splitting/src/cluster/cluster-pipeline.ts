import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { byParts } from "@rootsmith/core-linalg/internal";
import type { ComplexDoubleDouble } from "@rootsmith/interval";
import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import {
  RootsmithError,
  pipeline,
  type Context,
  type Pipeline,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import * as v from "valibot";
import { complexListShape, zoomedStage } from "../stages.ts";
import { clusterZoom } from "./cluster-scaling.ts";
import { clusterWeierstrass } from "./cluster-weierstrass.ts";

/** A polynomial with `count` roots around `center`. */
export interface OneCluster {
  readonly polynomial: WorkingPolynomial;
  readonly center: ComplexDoubleDouble;
  readonly count: number;
}

/** The roots of one cluster. Nothing in it is proved. */
export interface ClusterRoots {
  /** Repeated by multiplicity, by real part and then imaginary part. */
  roots: Complex[];
  /** The roots are within twice this of the centre. */
  scale: number;
}

/** The stage of {@link clusterPipeline}. */
export interface ClusterStages {
  readonly zoomed: StrategyOf<typeof zoomedStage>;
}

/** Takes a polynomial, a centre and a count, and gives the roots of the cluster there. */
export const clusterRootsStage: Stage<"cluster-roots", OneCluster, ClusterRoots> = {
  family: "regions",
  name: "cluster-roots",
  shape: ({ count }) =>
    v.object({ roots: complexListShape(count), scale: v.number("not a number") }, "not an object"),
};

function solveCluster(
  { polynomial, center, count }: OneCluster,
  method: ClusterStages["zoomed"],
  context: Context,
): ClusterRoots {
  const { re, im, reLo, imLo } = center;
  const zoom = clusterZoom(polynomial, center, count, context);
  if (!zoom)
    throw new RootsmithError(
      "no-convergence",
      `No cluster of ${count} roots around the center stands apart from the other roots. Check center and count, or use roots.`,
    );
  const { scale, coefficients } = zoom;
  const resolution = UNIT_ROUNDOFF * Math.max(8, Math.min(modulus(re, im) / scale, 2 ** 40));
  const points =
    scale === 0
      ? Array.from({ length: count }, () => ({ re: 0, im: 0 }))
      : context.run(method, { coefficients, count, resolution });
  if (!points) throw new RootsmithError("no-convergence", `${method.id} did not settle. Use roots.`);
  const roots = points.map((y) => ({ re: re + (reLo + scale * y.re), im: im + (imLo + scale * y.im) }));
  return { roots: roots.sort(byParts), scale };
}

/** The default method of `clusterRoots`: Terui and Sasaki's change of variable, and then the stage `zoomed`. */
export const clusterPipeline: Pipeline<"cluster-roots", OneCluster, ClusterRoots, ClusterStages> =
  /* @__PURE__ */ pipeline(
    {
      id: "cluster-scaling",
      stage: clusterRootsStage,
      summary: "Shifts and scales the variable so that one cluster looks like a small polynomial.",
    },
    { zoomed: zoomedStage },
    ({ zoomed = clusterWeierstrass() }: Partial<ClusterStages>) => ({
      uses: { zoomed },
      run: (problem, context) => solveCluster(problem, zoomed, context),
    }),
  );
