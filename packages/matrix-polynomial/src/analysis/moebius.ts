import {
  add,
  complexProduct,
  complexQuotient,
  scale,
  toRows,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { fromReal, isFiniteMatrix, timesReal } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import { RootsmithError, createContext } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { readPowers } from "./input.ts";

/** μ = 1/λ; or μ = 1/(λ − σ); or, with `cayley: [σ, τ]`, μ = (λ − τ)/(λ − σ). */
export type MoebiusMap =
  "reverse" | { readonly shiftInvert: Scalar } | { readonly cayley: readonly [Scalar, Scalar] };

/** The a, b, c, d of λ = (aμ + b)/(cμ + d). */
function readMap(map: unknown): Complex[] {
  if (map === "reverse") return [0, 1, 1, 0].map(fromReal);
  const { shiftInvert, cayley } = Object(map) as Record<string, unknown>;
  if (shiftInvert !== undefined && cayley === undefined)
    return [readDoubleScalar(shiftInvert, "the shift"), ...[1, 1, 0].map(fromReal)];
  if (shiftInvert !== undefined || !Array.isArray(cayley) || cayley.length !== 2)
    throw invalid(`A map is "reverse", { shiftInvert: σ } or { cayley: [σ, τ] }, not ${describeValue(map)}.`);
  const [sigma, tau] = cayley.map((z) => readDoubleScalar(z, "a point of the Cayley map"));
  if (sigma.re === tau.re && sigma.im === tau.im)
    throw invalid("The two points of a Cayley map must differ.");
  return [sigma, timesReal(tau, -1), fromReal(1), fromReal(-1)];
}

/** The coefficients times (slope·μ + constant). */
function timesLinear(list: readonly Matrix[], slope: Complex, constant: Complex): Matrix[] {
  const none = zeros(list[0].rows, list[0].cols);
  return [none, ...list].map((lower, k) =>
    add(scale(lower, slope.re, slope.im), list.at(k) ?? none, constant.re, constant.im),
  );
}

/**
 * The polynomial in μ with the same eigenvectors, and `original`, which takes its eigenvalues back to λ. Infinite
 * eigenvalues become μ = 0 (μ = 1 under a Cayley map), for which `original` gives `re: Infinity`.
 */
export function moebiusTransform(
  input: MatrixPolynomialInput,
  map: MoebiusMap,
): { polynomial: { ascending: Complex[][][] }; original: (mu: Complex) => Complex } {
  const [a, b, c, d] = readMap(map);
  const { coefficients, degree } = readPowers("moebiusTransform", input, createContext());
  // Horner's rule on Σ Aₖ(aμ + b)ᵏ(cμ + d)^(degree − k), with the scalar powers of cμ + d kept as 1 × 1 matrices.
  let sum = [coefficients[degree]],
    power: Matrix[] = [{ rows: 1, cols: 1, re: Float64Array.of(1), im: undefined }];
  for (let k = degree - 1; k >= 0; k--) {
    const weights = (power = timesLinear(power, c, d));
    sum = timesLinear(sum, a, b).map((term, j) => add(term, coefficients[k], weights[j].re[0]));
  }
  if (!sum.every(isFiniteMatrix))
    throw new RootsmithError("limit-exceeded", "The transformed coefficients overflow.");
  const linear = (slope: Complex, constant: Complex, mu: Complex): Complex => {
    const { re, im } = complexProduct(slope, mu);
    return { re: re + constant.re, im: im + constant.im };
  };
  return {
    polynomial: { ascending: sum.map(toRows) },
    original: (mu) => {
      const below = linear(c, d, mu);
      return below.re === 0 && below.im === 0 ? fromReal(Infinity) : complexQuotient(linear(a, b, mu), below);
    },
  };
}
