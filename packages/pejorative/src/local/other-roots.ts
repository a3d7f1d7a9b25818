// Proved discs for the roots outside the merged clusters, without a second pass over all roots.
import { modulus, type Complex } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { pelletDisc } from "@rootsmith/root-iteration/internal";
import { LOG_ERROR, isHeldByDoubles, type Node } from "../clusters/nodes.ts";
import type { Search } from "../pipeline/search.ts";
import { taylorLogs } from "./isolation.ts";

/** For real data, a refined point this close to the axis is tried as a real root. */
const NEARLY_REAL = 2 ** -40;
/** A disc must be this small, relative to its centre; else more precision is needed. */
const LOG_WIDEST = -44;

interface Disc extends Complex {
  readonly radius: number;
  readonly condition: number;
}

function pelletOfSimpleRoot(search: Search, z: Complex): Disc | undefined {
  const { envelope } = search.polynomial;
  const logs = taylorLogs(search.polynomial, z, 1);
  const logCenter = Math.log2(modulus(z.re, z.im));
  const logRadius = pelletDisc(logs, 1, logCenter, envelope, () => -Infinity);
  search.context.checkTime();
  if (logRadius === undefined || logRadius > logCenter + LOG_WIDEST) return undefined;
  return {
    ...z,
    radius: 2 ** logRadius,
    condition: 2 ** (search.polynomial.moduli.upper(logCenter) - logCenter - logs[1]),
  };
}

/**
 * The discs of the first certificate, and Pellet discs for the points that it rejected, refined since: those
 * outside the given discs and, for real data, not below the axis. `undefined` if one cannot be proved.
 * They are disjoint; whether they are all is for the caller to count.
 */
export function otherRoots(
  search: Search,
  clusters: readonly { center: Complex; count: number; logRadius: number }[],
): Node[] | undefined {
  const { polynomial } = search;
  const { discs, variableExponent } = search.first;
  const real = polynomial.im === undefined;
  const isClustered = ({ re, im }: Complex): boolean =>
    clusters.some(
      ({ center, logRadius }) => distance({ re, im: real ? Math.abs(im) : im }, center) <= 2 ** logRadius,
    );
  const found: Disc[] = [];
  const chosen: number[] = [];
  discs.radius.forEach((radius, i) => {
    const disc = { re: discs.re[i], im: discs.im[i], radius, condition: discs.condition[i] };
    if (isClustered(disc)) return;
    if (!(radius < Infinity)) chosen.push(i);
    else if (!real || disc.im >= 0) found.push(disc);
  });
  for (const i of chosen) {
    const z = { re: discs.re[i], im: discs.im[i] };
    if (real && Math.abs(z.im) <= NEARLY_REAL * Math.abs(z.re)) z.im = 0;
    if ((real && z.im < 0) || isClustered(z)) continue;
    const disc = pelletOfSimpleRoot(search, z);
    if (!disc || found.some((other) => !(distance(disc, other) > 2 * (disc.radius + other.radius))))
      return undefined;
    found.push(disc);
  }
  // A disc that reaches the axis might hold the same root as its mirror image.
  if (real && found.some(({ im, radius }) => im > 0 && im <= radius)) return undefined;
  const nodes = found.map(({ re, im, radius, condition }) => ({
    re: timesPowerOfTwo(re, variableExponent),
    im: timesPowerOfTwo(im, variableExponent),
    multiplicity: 1,
    // The second term covers a part that underflows.
    logRadius: Math.log2(radius + 2 ** -56 * modulus(re, im)) + variableExponent + LOG_ERROR,
    condition,
  }));
  return nodes.every(isHeldByDoubles) ? nodes : undefined;
}
