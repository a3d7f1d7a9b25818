// What a proof changes in the computed values, and when they are refused.
import { UNIT_ROUNDOFF, type Complex } from "@rootsmith/core-linalg";
import { abs, distance, restoreConjugates } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { reducedValues } from "../count/reduced-values.ts";
import { relativeDistance } from "../matching.ts";
import { placesWhere } from "../places.ts";
import { isExactZero, pairUp, reach } from "./radii.ts";
import type { Enclosure, ProofInput } from "./stage.ts";

/** A value that is not proved to this relative error is checked on jittered copies of the data. */
export const DOUBTFUL = 1e-6;
/** The jitter is about this many times √size the rounding of a typical entry. Without a proof, that must not leave a value doubtful. */
const EXAGGERATION = 32;
/** A value with a disc is refused if both the disc and the jitter leave this much open. */
const UNDETERMINED = 1e-2;

function undetermined({ re, im }: Complex, error: number, exact: boolean): RootsmithError {
  const place = `${re.toPrecision(3)}${im === 0 ? "" : `${im < 0 ? "" : "+"}${im.toPrecision(3)}i`}`;
  const cause = exact
    ? "double precision cannot resolve it, and the exact determinant would take too long"
    : "changes in the last digits of the data move it that far";
  return new RootsmithError(
    "ill-conditioned",
    `The eigenvalue near ${place} is uncertain by ${error.toExponential(0)} of its size: ${cause}. Write the problem in better coordinates${exact ? "" : ", or set exact: true if every digit is meant"}. With certify: false the values are listed unchecked.`,
  );
}

/**
 * The values to list. Where the counts hold for the data as they stand, those are the centres of sharp discs. Else they
 * belong to the nearby problem that has those counts, and are checked where the data's own are far off.
 */
export function settledValues(
  input: ProofInput,
  enclosure: Enclosure | undefined,
  zeroCount: number,
  uncertainty: number,
  context: Context,
): Complex[] {
  const { polynomial, basis } = input;
  const pairing = enclosure && pairUp(enclosure, input.values, zeroCount);
  const asGiven =
    uncertainty === 0 ||
    (enclosure?.beyond === Infinity && pairing?.unlisted.length === 0 && pairing.ofZeros.every(isExactZero));
  const values = input.values.map((z, j) => {
    const disc = asGiven ? pairing?.ofValues[j] : undefined;
    const better = disc && disc.radius <= Math.max(distance(z, disc) / 2, 8 * UNIT_ROUNDOFF * abs(disc));
    return better ? { re: disc.re, im: disc.im } : z;
  });
  // Chebyshev's basis has its interval for a scale, and 0 is a point like any other.
  const scale = basis === "monomial" ? 0 : 1;
  const errors = values.map((z, j) => {
    const error = pairing ? reach(z, pairing.ofValues[j]) : Infinity;
    return error === 0 ? 0 : error / Math.max(scale, abs(z)) || Infinity;
  });
  const doubtful = placesWhere(errors, (error) => error > DOUBTFUL);
  if (doubtful.length === 0) return values;
  const reduced = reducedValues(
    { polynomial, basis, values },
    doubtful,
    Math.max(uncertainty, UNIT_ROUNDOFF),
    context,
  );
  const fresh = doubtful.map((j, k) => (reduced[k].moved < errors[j] ? reduced[k].value : values[j]));
  const moved = fresh.some((z, k) => z !== values[doubtful[k]]);
  for (const [k, z] of (polynomial.real && moved ? restoreConjugates(fresh) : fresh).entries()) {
    const j = doubtful[k];
    [values[j], errors[j]] = [z, Math.min(errors[j], reduced[k].moved) + relativeDistance(z, fresh[k])];
  }
  context.note(`${doubtful.length} eigenvalues checked on jittered copies`);
  const worst = doubtful.reduce((most, j) => (errors[j] > errors[most] ? j : most));
  if (errors[worst] <= (pairing ? UNDETERMINED : EXAGGERATION * Math.sqrt(polynomial.size) * DOUBTFUL))
    return values;
  throw undetermined(values[worst], Math.min(1, errors[worst]), uncertainty === 0);
}
