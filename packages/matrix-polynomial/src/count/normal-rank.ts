// The rank that P(z) has at all but finitely many z.
import { UNIT_ROUNDOFF, setBlock, singularValues, transpose, zeros } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { applyScaling, scalingAt } from "@rootsmith/tropical-init/internal";
import { exactRank } from "../exact/order.ts";
import { valueBackwardError } from "../measure/errors.ts";
import { combine, weightsAt } from "../measure/evaluate.ts";
import { clearlyRegular, type Trust } from "./stage.ts";
import { Jitter, undecided } from "./twins.ts";

/** Points are tried on each tropical circle, and this many octaves off it. */
const OCTAVES = [0, 1, -1, 6, -6, 18, -18];
/** A singular value of the block Toeplitz matrix below this, and above rounding, shows a faint constraint. */
const CLEAR_GAP = 1e-6;
/** The search for polynomial null vectors ends at this many unknowns. */
const LARGEST_TOEPLITZ = 600;

/**
 * Whether polynomial null vectors bear out the nullity: with each degree that is allowed them, their number must come
 * to grow by exactly that much, with a clear gap. A regular polynomial that is merely near rank deficiency fails.
 */
function hasNullVectors(
  given: MatrixPolynomial,
  transposed: boolean,
  nullity: number,
  noise: number,
  context: Context,
): boolean {
  const { size: n, degree, real, norms } = given;
  const middle = degree > 0 ? (Math.log2(norms[0]) - Math.log2(norms[degree])) / degree : 0;
  const coefficients = applyScaling(given, scalingAt(given, middle)).coefficients.map((a) =>
    transposed ? transpose(a) : a,
  );
  for (let terms = 1, before = 0; terms === 1 || terms * n <= LARGEST_TOEPLITZ; terms++) {
    const toeplitz = zeros((terms + degree) * n, terms * n, !real);
    for (let j = 0; j < terms; j++)
      for (const [k, a] of coefficients.entries()) setBlock(toeplitz, (j + k) * n, j * n, a);
    const small = singularValues(toeplitz, { context }).filter(
      (value) => value < Math.max(CLEAR_GAP, 1e3 * noise),
    );
    if (small.some((value) => value > noise)) return false;
    if (small.length - before >= nullity) return small.length - before === nullity;
    if (terms > (n - nullity) * degree) return false;
    before = small.length;
  }
  return true;
}

/**
 * The normal rank of a polynomial with nonzero end coefficients. `shape` is its own, if it was padded with zeros to a
 * square. Throws `ill-conditioned` if the data leave it open.
 */
export function normalRank(
  polynomial: MatrixPolynomial,
  shape: readonly number[],
  trust: Trust,
  context: Context,
): number {
  const { size, degree, norms, smallest } = polynomial,
    regular = clearlyRegular(trust);
  if ([0, degree].some((k) => smallest[k] > regular * norms[k])) return size;
  const { logRoots } = matrixTropicalRoots(polynomial);
  const logs =
    degree === 0 ? [0] : [...logRoots, ...logRoots.slice(1).map((log, j) => (log + logRoots[j]) / 2)];
  const points = OCTAVES.flatMap((octaves) =>
    logs.map((log) => ({
      re: (context.random() < 0.5 ? -1 : 1) * 2 ** (log + octaves + context.random() - 0.5),
      im: 0,
    })),
  );
  if (valueBackwardError(polynomial, points[0], { context }) > regular) return size;
  if (trust.uncertainty === 0) return exactRank(trust.whole(), context);
  const uncertainty = Math.max(trust.uncertainty, UNIT_ROUNDOFF),
    full = Math.min(...shape);
  const jitter = new Jitter(uncertainty, context),
    twins = jitter.twins(polynomial.coefficients);
  let rank = 0;
  for (const z of points) {
    const weights = weightsAt(polynomial, z);
    const nulls = jitter.nullColumns(
      twins.map((coefficients) => combine({ ...polynomial, coefficients }, weights)),
    );
    rank = Math.max(rank, size - (nulls?.places.length ?? size));
    if (rank >= full) return full;
  }
  const noise = 32 * size * uncertainty;
  if (hasNullVectors(polynomial, shape[0] < shape[1], size - rank, noise, context)) return rank;
  throw undecided("whether the matrix polynomial is singular");
}
