// Two polynomials whose coefficients are exact, split into their common factor and the coprime rest.
import { bitLength, absBigInt } from "@rootsmith/interval/internal";
import { readMultivariate } from "@rootsmith/polynomial";
import { isZeroPolynomial } from "@rootsmith/polynomial/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import {
  commonDivisor,
  derivativeInY,
  divided,
  fromTerms,
  sheared,
  totalDegree,
  type Bivariate,
} from "./bivariate.ts";

/** f = factor·cofactors[0] and g = factor·cofactors[1], up to constants. @internal */
export interface ExactPair {
  readonly factor: Bivariate;
  /** The factor with each of its own factors once. */
  readonly squareFree: Bivariate;
  readonly cofactors: readonly Bivariate[];
}

/** Elimination takes about a second at this product of the total degrees, with coefficients of modest length. */
export const MOST_ZEROS = 150;
const MOST_BITS = 400;

/** Slopes of directions that no two zeros are likely to share. */
export const SHEARS = [211n, -349n, 1013n];

/** Whether the highest power of y has a constant coefficient, so that no zero escapes to infinity along y. */
export const isRegularInY = (p: Bivariate): boolean => p.length - 1 === totalDegree(p);

function readExact(inputs: readonly unknown[], variables: readonly string[], context: Context): Bivariate[] {
  const checkTime = (): void => {
    context.checkTime();
  };
  try {
    const nonzero = inputs.filter((input) => !isZeroPolynomial(input, checkTime));
    const { polynomials } = readMultivariate(nonzero, { variables, checkTime });
    const fits = polynomials.every(
      ({ looks, exact }, k) =>
        (looks === "exact" || typeof nonzero[k] === "string") &&
        exact.re.every((c) => bitLength(absBigInt(c)) <= MOST_BITS),
    );
    return fits
      ? polynomials.map(({ exponents, exact }) =>
          fromTerms(exponents.map(([i, j], k) => [exact.re[k], i, j])),
        )
      : [];
  } catch (error) {
    // Constants such as pi have no exact expansion.
    if (error instanceof RootsmithError && error.code !== "time-limit") return [];
    throw error;
  }
}

/** The factors of two formulas or lists of terms; `undefined` if the terms look rounded, or are too large. */
export function exactPair(
  inputs: readonly unknown[],
  variables: readonly string[],
  context: Context,
): ExactPair | undefined {
  const read = readExact(inputs, variables, context);
  if (read.length === 0) return undefined;
  // Beside the zero polynomial, the other one alone decides.
  const pair = [read[0], read.at(1) ?? read[0]];
  if (totalDegree(pair[0]) * totalDegree(pair[1]) > MOST_ZEROS) return undefined;
  const k = [0n, 1n, ...SHEARS].find((slope) => isRegularInY(sheared(pair[0], slope)));
  if (k === undefined) return undefined;
  const [f, g] = pair.map((p) => sheared(p, k));
  const common = commonDivisor(f, g, context);
  const once =
    common.length > 2 ? divided(common, commonDivisor(common, derivativeInY(common), context)) : common;
  const [factor, squareFree, ...cofactors] = [common, once, divided(f, common), divided(g, common)].map((p) =>
    sheared(p, -k),
  );
  return { factor, squareFree, cofactors };
}
