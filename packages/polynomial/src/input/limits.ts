import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";

/**
 * The highest degree, the highest that is converted from another basis, and the most bits of one coefficient that a formula may expand to.
 *
 * @internal
 */
export const POLYNOMIAL_LIMITS = {
  degree: 2_000_000,
  convertedDegree: 10_000,
  coefficientBits: 10_000_000,
} as const;

/** Refuses a degree past the limit; `what` names its owner in the message. */
export function checkDegree(degree: number, what: string, limit: number = POLYNOMIAL_LIMITS.degree): void {
  if (degree > limit)
    throw new RootsmithError("limit-exceeded", `${what} has degree ${degree}; the limit is ${limit}.`);
}

/** What the error for the zero polynomial says. */
export const ZERO_POLYNOMIAL =
  "This is the zero polynomial: every coefficient is zero, so every number is a root.";

/** The error for the zero polynomial. */
export function zeroPolynomialError(): RootsmithError {
  return invalid(ZERO_POLYNOMIAL);
}
