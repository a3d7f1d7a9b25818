import { UNIT_ROUNDOFF } from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { isSingularCoefficient } from "@rootsmith/tropical-init/internal";
import { valueBackwardError } from "./errors.ts";

/** Points are tried on each tropical circle, and this many octaves off it. */
const OCTAVES = [0, 1, -1, 6, -6, 18, -18];

/** The error for det P ≡ 0. */
export function singularPolynomial(): RootsmithError {
  return invalid(
    "The matrix polynomial is singular: its determinant is zero for every λ, to working precision, so it has no set of eigenvalues. Look for a repeated or missing equation, or an unknown that no equation holds.",
  );
}

/** Throws if P(z) is singular to working precision wherever it is tried. */
export function checkRegular(polynomial: MatrixPolynomial, context: Context): void {
  const { size, norms } = polynomial;
  const { vertices, logRoots } = matrixTropicalRoots(polynomial);
  if ([vertices[0], vertices[vertices.length - 1]].some((k) => !isSingularCoefficient(polynomial, k))) return;
  const tolerance = Math.max(2 * size, 10, norms.length) * UNIT_ROUNDOFF;
  const between = logRoots.slice(1).map((log, j) => (log + logRoots[j]) / 2);
  for (const octaves of OCTAVES) {
    for (const log of [...logRoots, ...between]) {
      const radius = 2 ** (log + octaves),
        angle = 2 * Math.PI * context.random();
      const z = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
      if (valueBackwardError(polynomial, z, { context }) > tolerance) return;
    }
  }
  throw singularPolynomial();
}
