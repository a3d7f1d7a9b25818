import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Context } from "@rootsmith/strategy";
import type { ScaledComplex } from "@rootsmith/interval/internal";
import { isZero, log2Modulus, subtract, toScaled, type Dyadic } from "./dyadic.ts";

/** A far larger point is drawn in to this many binary orders, which only understates its distance. */
const FARTHEST = 400;
/** Closer than this, relative to the point, rounded coordinates say too little. */
const RESOLVED_SQUARE = 2 ** -60;
const ROUNDING = 2 ** -48;

function compareRealParts(a: ScaledComplex, b: ScaledComplex): number {
  if (a.re === 0 || b.re === 0 || a.re < 0 !== b.re < 0) return a.re - b.re;
  return timesPowerOfTwo(a.re, a.exponent - b.exponent) - b.re;
}

/**
 * For each point, log₂ of the distance to the nearest other: never more than 2^-20 too high, and far too
 * low only where that distance is over 2^400 times the point's modulus.
 */
export function logNearestDistances(points: readonly Dyadic[], context: Context): number[] {
  const scaled = points.map(toScaled);
  const order = scaled.map((_, i) => i).sort((i, j) => compareRealParts(scaled[i], scaled[j]));
  const logs = new Array<number>(points.length);
  order.forEach((i, position) => {
    const { re, im, exponent } = scaled[i];
    let square = Infinity;
    let logClosest = Infinity;
    for (let direction = -1; direction <= 1; direction += 2) {
      for (let next = position + direction; next >= 0 && next < order.length; next += direction) {
        const other = scaled[order[next]];
        const scale = timesPowerOfTwo(1, Math.min(FARTHEST, other.exponent - exponent));
        const dx = other.re * scale - re;
        const dy = other.im * scale - im;
        const beyond = Math.abs(dx) - ROUNDING;
        if (beyond > 0 && beyond * beyond > square && !isZero(points[i])) break;
        const distance = dx * dx + dy * dy;
        if (distance < RESOLVED_SQUARE || isZero(points[i])) {
          logClosest = Math.min(logClosest, log2Modulus(subtract(points[i], points[order[next]])));
        }
        square = Math.min(square, Math.max(distance, RESOLVED_SQUARE));
      }
    }
    logs[i] = logClosest < Infinity ? logClosest : exponent + Math.log2(square) / 2;
    if (position % 64 === 0) context.checkTime();
  });
  return logs;
}
