// Mode shapes from eigenvectors.
import {
  addScaled,
  columns,
  copy,
  dot,
  entry,
  imaginaryPart,
  norm,
  realPart,
  scale,
  sparseMultiply,
  type Complex,
  type Matrix,
  type SparseMatrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { Mode } from "./stage.ts";

/** A vector, with its product with the mass. */
export interface Weighed {
  readonly x: Matrix;
  readonly byMass: Matrix;
}

/** The mass of a motion of massless unknowns alone is this small, and it is measured by its length instead. */
const MASSLESS = 1e-24;

/** The place of the largest entry. Rounding does not choose among equal ones. */
export function largestPlace(re: Float64Array, im: Float64Array | undefined): number {
  let largest = 0;
  for (let i = 0, most = 0; i < re.length; i++) {
    const square = re[i] * re[i] + (im ? im[i] * im[i] : 0);
    if (square <= most * (1 + 1e-9)) continue;
    largest = i;
    most = square;
  }
  return largest;
}

/** The factor that makes φᴴMφ = 1 and the largest entry real and positive, for a vector with this xᴴMx. */
export function shapeFactor(x: Matrix, mass: SparseMatrix, square: number): Complex {
  const largest = largestPlace(x.re, x.im),
    peak = entry(x, largest, 0),
    size = abs(peak);
  const length = square > MASSLESS * size * size * Math.abs(mass.re[0]) ? Math.sqrt(square) : norm(x);
  return { re: peak.re / (size * length), im: -peak.im / (size * length) };
}

/** The vector scaled in that way. */
export function normalized(x: Matrix, mass: SparseMatrix): Weighed {
  const byMass = sparseMultiply(mass, x),
    { re, im } = shapeFactor(x, mass, Math.abs(dot(x, byMass).re));
  return { x: scale(x, re, im), byMass: scale(byMass, re, im) };
}

/** A vector that keeps less than this share of its length adds no direction. */
const DEPENDENT = 1e-4;

/**
 * Up to `count` real shapes from the span of the vectors' real and imaginary parts, M-orthonormal and M-orthogonal to
 * the `earlier` ones. The part with the most that is new goes first.
 */
export function realShapes(
  vectors: readonly Matrix[],
  count: number,
  mass: SparseMatrix,
  earlier: readonly Weighed[],
): Weighed[] {
  const parts = vectors.flatMap((x) => [
    realPart(x),
    ...(x.im?.some((part) => part !== 0) ? [imaginaryPart(x)] : []),
  ]);
  const open = parts.map((x) => copy(x)),
    found: Weighed[] = [];
  const clear = (shape: Weighed): void => {
    for (const x of open) addScaled(x, shape.x, -dot(shape.byMass, x).re);
  };
  earlier.forEach(clear);
  while (found.length < count && open.length > 0) {
    const lengths = open.map((x) => norm(x)),
      best = lengths.indexOf(Math.max(...lengths));
    if (!(lengths[best] > DEPENDENT)) break;
    found.push(normalized(open.splice(best, 1)[0], mass));
    clear(found[found.length - 1]);
  }
  return found;
}

/** The shape as a result lists it. */
export function listedShape({ re, im }: Matrix): NonNullable<Mode["shape"]> {
  // A short vector may share its buffer with others.
  const own = (part: Float64Array): Float64Array =>
    part.byteLength === part.buffer.byteLength ? part : part.slice();
  return im?.some((part) => part !== 0) ? { re: own(re), im: own(im) } : { re: own(re) };
}

/** The columns at the given places. */
export const columnsAt = (vectors: Matrix, places: readonly number[]): Matrix[] =>
  places.map((j) => columns(vectors, j));
