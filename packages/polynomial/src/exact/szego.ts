// Szegő's basis in powers of x. Its normalizing factors √(1 − |ρ|²) are irrational as a rule.
import { bigSqrt, type GaussianRational } from "@rootsmith/interval";
import { bitLength, checkExactSize } from "@rootsmith/interval/internal";
import type { ExactPolynomial, SzegoBasis } from "../types.ts";
import { clearDenominators } from "./denominator.ts";
import { integerPolynomial, largestBits, noTimeLimit, zeroIntegers, type CheckTime } from "./integer.ts";

/** A polynomial p in Szegő's basis, as Σ b_k·ω_k·Φ_k, with the monic Φ_k and ω_k = μ_{k+1}…μ_n. @internal */
export interface SzegoMonomials {
  /** The multiple μ₁…μ_n·p of p, with each ω_k rounded. */
  readonly polynomial: ExactPolynomial;
  /** Whether no ω_k that counts needed rounding. */
  readonly exact: boolean;
  /** If that multiple is exact and μ₁…μ_n is rational too: the denominator that makes it p itself. */
  readonly ownDenominator: bigint | undefined;
}

function overOneDenominator(
  values: readonly GaussianRational[],
  checkTime: CheckTime,
): { re: bigint[]; im: bigint[]; denominator: bigint } {
  const { numerators, denominator } = clearDenominators(
    [values.map((z) => z.re), values.map((z) => z.im)],
    checkTime,
  );
  return { re: numerators[0], im: numerators[1], denominator };
}

/** √square·2^bits, within 2 and exactly if it is whole. */
function scaledRoot(square: bigint, bits: number): { root: bigint; exact: boolean } {
  const { mantissa, exponent } = bigSqrt(
    { mantissa: square, exponent: 0 },
    Math.ceil(bitLength(square) / 2) + bits + 4,
  );
  const root = mantissa << BigInt(exponent + bits);
  return { root, exact: root * root === square << BigInt(2 * bits) };
}

/** Converts to powers of x. Each ω_k has a relative error of at most 2^(1 − bits). @internal */
export function szegoToMonomials(
  { rho, b }: SzegoBasis,
  bits: number,
  checkTime: CheckTime = noTimeLimit,
): SzegoMonomials {
  const n = rho.length,
    weights = overOneDenominator(b, checkTime);
  const steps = rho.map((z) => overOneDenominator([z], checkTime));
  const height = steps.reduce(
    (sum, step) => sum + 1 + bitLength(step.denominator),
    bits + largestBits([...weights.re, ...weights.im]),
  );
  checkExactSize((n + 1) * height, "the coefficients in powers of x");
  // squares[k] is the square of ω_k times the later denominators.
  const squares = zeroIntegers(n + 1);
  squares[n] = 1n;
  for (let k = n; k > 0; k--) {
    const {
      re: [x],
      im: [y],
      denominator: q,
    } = steps[k - 1];
    squares[k - 1] = squares[k] * (q * q - x * x - y * y);
  }
  const sumRe = zeroIntegers(n + 1),
    sumIm = zeroIntegers(n + 1);
  let re = [1n],
    im = [0n],
    scale = weights.denominator << BigInt(bits),
    exact = true;
  for (let k = 0; ; k++) {
    checkTime();
    if (weights.re[k] !== 0n || weights.im[k] !== 0n) {
      const omega = scaledRoot(squares[k], bits),
        wr = weights.re[k] * omega.root,
        wi = weights.im[k] * omega.root;
      exact &&= omega.exact;
      for (let j = 0; j <= k; j++) {
        checkTime();
        sumRe[j] += wr * re[j] - wi * im[j];
        sumIm[j] += wr * im[j] + wi * re[j];
      }
    }
    if (k === n) break;
    // Φ_{k+1} = x·Φ_k − ρ·Φ_k*, where the star reverses and conjugates.
    const {
      re: [x],
      im: [y],
      denominator: q,
    } = steps[k];
    const nextRe = [0n, ...re.map((c) => q * c)],
      nextIm = [0n, ...im.map((c) => q * c)];
    for (let j = 0; j <= k; j++) {
      nextRe[j] -= x * re[k - j] + y * im[k - j];
      nextIm[j] -= y * re[k - j] - x * im[k - j];
    }
    [re, im] = [nextRe, nextIm];
    scale *= q;
  }
  const whole = scaledRoot(squares[0], bits);
  return {
    polynomial: {
      ...integerPolynomial(sumRe, sumIm.some((c) => c !== 0n) ? sumIm : undefined),
      denominator: scale,
    },
    exact,
    ownDenominator: exact && whole.exact ? weights.denominator * whole.root : undefined,
  };
}
