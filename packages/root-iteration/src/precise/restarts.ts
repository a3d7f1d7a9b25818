import type { Context } from "@rootsmith/strategy";
import { tropicalRoots } from "@rootsmith/tropical-init";
import { scaledComplex } from "@rootsmith/interval/internal";
import {
  add,
  divide,
  fromInteger,
  fromScaled,
  isZero,
  log2Modulus,
  subtract,
  toBits,
  type Dyadic,
} from "./dyadic.ts";
import type { Evaluator } from "./evaluator.ts";

const MAX_CENTRING_STEPS = 40;
const LEAST_BEND = 0.05;
/** Moduli of Taylor coefficients only choose circles, so a few bits are enough. */
const ROUGH_BITS = 6;

/** Points around 0 on the circles of a Newton polygon, at any exponent. */
export function pointsOfPolygon(logModuli: ArrayLike<number>): Dyadic[] {
  const { vertices, logRoots, multiplicities } = tropicalRoots(logModuli, LEAST_BEND);
  // A root at the centre itself gets a start far inside the others.
  const logRadii = [(logRoots.at(0) ?? 0) - 60, ...logRoots];
  return [vertices[0], ...multiplicities].flatMap((count, circle) => {
    const exponent = Math.floor(logRadii[circle]);
    const radius = 2 ** (logRadii[circle] - exponent);
    return Array.from({ length: count }, (_, j) => {
      const angle = 0.7 + circle + (2 * Math.PI * j) / count;
      return fromScaled(scaledComplex(radius * Math.cos(angle), radius * Math.sin(angle), exponent));
    });
  });
}

/**
 * The centre of a cluster of m roots, and fresh starts around it. The centre is the root of p^(m−1) there,
 * which Newton's method finds quadratically however tight the cluster is, where the nodes themselves would
 * close in only linearly. The Newton polygon of the Taylor coefficients then gives the starts.
 */
export function zoomIn(
  evaluator: Evaluator,
  nodes: readonly Dyadic[],
  context: Context,
): { center: Dyadic; starts: Dyadic[] } {
  const m = nodes.length;
  const derivatives = [evaluator];
  const logFactorials = [0];
  for (let j = 1; j <= m; j++) {
    derivatives.push(derivatives[j - 1].derivative);
    logFactorials.push(logFactorials[j - 1] + Math.log2(j));
    context.checkTime();
  }
  const offsets = nodes.map((node) => subtract(node, nodes[0]));
  let logDistance = offsets.reduce((most, offset) => Math.max(most, log2Modulus(offset)), -Infinity);
  const logExtent = logDistance;
  let center = add(nodes[0], divide(offsets.reduce(add), fromInteger(m), Math.floor(logExtent) - 20));
  let logTop = Infinity;
  const logTaylor = (j: number): number => {
    const guess = logTop - logFactorials[m] + logFactorials[j] + (m - j) * logDistance;
    return log2Modulus(derivatives[j].relative(center, ROUGH_BITS, guess)) - logFactorials[j];
  };
  const probes = [...new Set([0, 1, m - 2])].filter((j) => j <= m - 2);

  for (let step = 0; step < MAX_CENTRING_STEPS; step++) {
    // Newton's method about doubles the correct digits of the centre.
    const bits = Math.ceil(Math.max(0, log2Modulus(center) - logDistance)) + 30;
    const top = derivatives[m].relative(center, bits, logTop);
    if (isZero(top)) break;
    logTop = log2Modulus(top);
    const next = derivatives[m - 1].relative(center, bits, logTop + logDistance);
    const logShift = log2Modulus(next) - logTop;
    if (isZero(next) || logShift > logExtent + 2) break;
    logDistance = logShift;
    // Were the cluster a point at the distance s, t_j/t_m would be C(m, j)·s^(m−j). Any excess is its size.
    const logSpread = (j: number): number =>
      (logTaylor(j) + logFactorials[j] + logFactorials[m - j] - logTop) / (m - j);
    if (probes.some((j) => logSpread(j) > logShift + 4 + Math.log2(m))) break;
    const shift = divide(toBits(next, bits + 8), toBits(top, bits + 8), Math.floor(logShift) - bits);
    center = subtract(center, shift);
    logDistance -= bits - 30;
    context.step();
  }
  const logs = derivatives.map((_, j) => logTaylor(j));
  // The polygon needs its last point; were it missing, the old nodes are as good a start as any.
  if (logs[m] === -Infinity) return { center, starts: [...nodes] };
  return { center, starts: pointsOfPolygon(logs).map((offset) => add(center, offset)) };
}
