import { RootsmithError, type Context, type StrategyOf } from "@rootsmith/strategy";
import { allIndices } from "../iterate/point-set.ts";
import { conjugate, log2Modulus, log2Sum, type Dyadic } from "./dyadic.ts";
import { Enclosure } from "./enclosure.ts";
import type { Evaluator } from "./evaluator.ts";
import { logNearestDistances } from "./neighbours.ts";
import type { isolateStage } from "./stages.ts";

/** An approximation to each root of a square-free polynomial. */
export interface Nodes {
  readonly points: Dyadic[];
  /** log₂ of a radius within which the point is proved to have a root; +∞ if none is. */
  readonly logRadii: number[];
  /** About log₂|p′| at each, where that is known. */
  readonly logSlopes?: number[] | undefined;
}

const MAX_ATTEMPTS = 4;
/** The first step already aims at what a double needs. */
const FIRST_BITS = 66;

/**
 * For a real polynomial, the nodes on and above the axis. A node is put on the axis if its mirror image
 * is much nearer to it than any other node. `undefined` if these do not account for all roots.
 */
function upperHalf({ points, logRadii, logSlopes }: Nodes, context: Context): Nodes | undefined {
  const logGaps = logNearestDistances(points, context);
  const upper: Nodes = { points: [], logRadii: [], logSlopes: logSlopes && [] };
  let count = 0;
  points.forEach((point, i) => {
    const real = point.im === 0n || log2Modulus({ ...point, re: 0n }) < logGaps[i] - 2;
    if (!real && point.im < 0n) return;
    upper.points.push(real ? { ...point, im: 0n } : point);
    upper.logRadii.push(
      real && point.im !== 0n && logRadii[i] < Infinity
        ? log2Sum(logRadii[i], log2Modulus({ ...point, re: 0n })) + 0.01
        : logRadii[i],
    );
    upper.logSlopes?.push(logSlopes?.[i] ?? Infinity);
    count += real ? 1 : 2;
  });
  return count === points.length ? upper : undefined;
}

/** Enclosures of all roots, or for a real polynomial of those not below the axis; `undefined` if it fails. */
function tryProof(evaluator: Evaluator, all: Nodes, context: Context): Enclosure[] | undefined {
  const { degree, im } = evaluator.polynomial;
  const nodes = im ? all : upperHalf(all, context);
  if (!nodes) return undefined;
  const { points, logRadii } = nodes;
  const mirrors = im ? [] : points.filter((point) => point.im !== 0n).map(conjugate);
  const logGaps = logNearestDistances(points.concat(mirrors), context);
  const enclosures: Enclosure[] = [];
  for (const [i, point] of points.entries()) {
    const logModulus = log2Modulus(point);
    const logGap = logGaps[i] === Infinity ? logModulus + FIRST_BITS : logGaps[i];
    if (!(logGap > -Infinity)) return undefined;
    const logSafe = logGap - Math.log2(degree) - 6;
    const proved = logRadii[i] <= logSafe;
    // Without a proof yet, the radius is a guess that sets the first step's precision.
    const enclosure = new Enclosure(
      evaluator,
      point,
      proved ? logRadii[i] : Math.min(logSafe, logModulus - 44),
      logGap,
    );
    enclosure.logSlope = nodes.logSlopes?.[i] ?? Infinity;
    if (!proved && !enclosure.step(point, Math.min(logModulus - FIRST_BITS, logGap - 24))) return undefined;
    enclosures.push(enclosure);
    context.progress(i, points.length);
  }
  return enclosures;
}

/**
 * Encloses each root of a square-free polynomial with a nonzero constant term; for a real one, each root
 * not below the axis. Nodes that are already proved stay as they are, unless the proof then fails.
 */
export function encloseRoots(
  evaluator: Evaluator,
  { points: starts, logRadii, logSlopes }: Nodes,
  likelyIsolated: boolean,
  isolate: StrategyOf<typeof isolateStage>,
  context: Context,
): Enclosure[] {
  const { degree } = evaluator.polynomial;
  let points = starts;
  for (let attempt = likelyIsolated ? -1 : 0; attempt < MAX_ATTEMPTS; attempt++) {
    if (attempt > 0) logRadii.fill(Infinity);
    const free = allIndices(degree).filter((i) => logRadii[i] === Infinity);
    if (attempt >= 0) {
      const moved = context.run(isolate, { evaluator, points, free });
      // A radius is about the point that was proved, whatever the stage did with it.
      points = points.map((point, i) => (logRadii[i] === Infinity ? moved[i] : point));
    }
    const enclosures = tryProof(
      evaluator,
      { points, logRadii, logSlopes: attempt < 0 ? logSlopes : undefined },
      context,
    );
    if (enclosures) return enclosures;
  }
  throw new RootsmithError(
    "no-convergence",
    `The roots of a factor of degree ${degree} could not be separated. Please report this polynomial.`,
  );
}
