/** Logarithms carry rounding errors, so a point this close to a chord counts as on it. */
const COLLINEAR = 1e-12;

/**
 * The vertices of the Newton polygon: the indices on the upper convex hull of the points (k, logModuli[k]).
 * A zero coefficient has the logarithm −∞. A point at most `slack` above a chord is no vertex. O(n).
 */
export function newtonPolygon(logModuli: ArrayLike<number>, slack = COLLINEAR): number[] {
  const vertices: number[] = [];
  let count = 0;
  for (let k = 0; k < logModuli.length; k++) {
    const height = logModuli[k];
    if (height === -Infinity) continue;
    for (; count >= 2; count--) {
      const left = vertices[count - 2];
      const middle = vertices[count - 1];
      const base = logModuli[left];
      if ((logModuli[middle] - base - slack) * (k - left) > (height - base) * (middle - left)) break;
    }
    vertices[count++] = k;
  }
  while (vertices.length > count) vertices.pop();
  return vertices;
}

/** The edges of a Newton polygon. Edge j joins `vertices[j]` to `vertices[j + 1]`. */
export interface TropicalRoots {
  readonly vertices: number[];
  /** Increasing, to the base of the logarithms given. About `multiplicities[j]` roots have this modulus. */
  readonly logRoots: number[];
  readonly multiplicities: number[];
}

/** The tropical roots, which estimate the moduli of the roots (Bini, Noferini and Sharify 2013). */
export function tropicalRoots(logModuli: ArrayLike<number>, slack = COLLINEAR): TropicalRoots {
  const vertices = newtonPolygon(logModuli, slack);
  const multiplicities = vertices.slice(1).map((vertex, j) => vertex - vertices[j]);
  const logRoots = multiplicities.map((m, j) => (logModuli[vertices[j]] - logModuli[vertices[j + 1]]) / m);
  return { vertices, logRoots, multiplicities };
}
