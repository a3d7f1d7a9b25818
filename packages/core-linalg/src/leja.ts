import { modulus, type Complex } from "./dense/scalar.ts";

/**
 * The points in Leja's order, which keeps the partial products of Π(x − z) from growing and then cancelling.
 *
 * @internal
 */
export function lejaOrder<Point extends Complex>(points: readonly Point[]): Point[] {
  const left = points.map((z) => ({ z, spread: Math.log(modulus(z.re, z.im)) }));
  return points.map(() => {
    const far = left.reduce((best, point, i) => (point.spread > left[best].spread ? i : best), 0);
    const [{ z }] = left.splice(far, 1);
    for (const point of left) point.spread += Math.log(modulus(point.z.re - z.re, point.z.im - z.im));
    return z;
  });
}
