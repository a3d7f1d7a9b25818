import { derivativeExact, log2Moduli, type IntegerPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { newtonPolygon } from "@rootsmith/tropical-init";
import { loadKernel } from "../kernels/wasm.ts";
import { DoublePolynomial, hornerError, isDoublePoint } from "./double-horner.ts";
import { ZERO, isZero, log2Modulus, shortest, type Dyadic } from "./dyadic.ts";
import { LimbPolynomial, limbCount } from "./limb-horner.ts";

/** Splitting coefficients into digits costs about as much as this many evaluations on BigInt. */
const USES_BEFORE_LIMBS = 2;
/** Below this degree, an evaluation in doubles saves less than its preparation costs. */
const LEAST_DOUBLE_DEGREE = 100;
/** Digits take 16 bytes each; larger polynomials stay on BigInt. */
const MOST_LIMBS = 1 << 22;
/** Past this, the places of digits overflow 32 bits, or their logarithms lose the accuracy that bounds assume. */
const LARGEST_PLACE = 2 ** 34;
const BITS_PER_CHECK = 1 << 18;

/**
 * Runs `work`, in which evaluators may keep digits in WebAssembly's memory, and frees them. No
 * `Scratch` may be open while an evaluator runs, as closing it would free the digits above it.
 */
export function withEvaluators<Result>(work: () => Result): Result {
  const kernel = loadKernel();
  const mark = kernel?.push(0) ?? 0;
  try {
    return work();
  } finally {
    kernel?.release(mark);
  }
}

/** Evaluates an integer polynomial to any accuracy, with a proved bound, at the least precision that gives it. */
export class Evaluator {
  readonly polynomial: IntegerPolynomial;
  readonly logModuli: Float64Array;
  private readonly vertices: number[];
  private readonly context: Context;
  private readonly checkTime: () => void;
  private limbs: LimbPolynomial | undefined;
  private doubles: DoublePolynomial | undefined;
  private uses = 0;
  private next: Evaluator | undefined;

  constructor({ degree, re, im }: IntegerPolynomial, context: Context) {
    // Only the numerators count, also where the polynomial has a denominator.
    this.polynomial = { degree, re, im };
    this.logModuli = log2Moduli(this.polynomial);
    this.vertices = newtonPolygon(this.logModuli);
    this.context = context;
    this.checkTime = () => {
      context.checkTime();
    };
  }

  get derivative(): Evaluator {
    return (this.next ??= new Evaluator(derivativeExact(this.polynomial), this.context));
  }

  /** log₂ of the largest term at this modulus. */
  logLargestTerm(logModulus: number): number {
    const { vertices, logModuli } = this;
    const term = (j: number): number => logModuli[vertices[j]] + vertices[j] * logModulus;
    let low = 0;
    for (let high = vertices.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (term(middle) < term(middle + 1)) low = middle + 1;
      else high = middle;
    }
    return term(low);
  }

  /** p(z) within 2^logError. */
  at(z: Dyadic, logError: number): Dyadic {
    const { degree, re, im } = this.polynomial;
    if (degree === 0 || isZero(z)) return { re: re[0], im: im ? im[0] : 0n, exponent: 0 };
    const logModulus = log2Modulus(z);
    const logSize = this.logLargestTerm(logModulus) + Math.log2(degree + 1) + 1;
    if (logSize <= logError) return ZERO;
    if (
      degree >= LEAST_DOUBLE_DEGREE &&
      logSize + Math.log2(hornerError(degree, true)) < logError &&
      isDoublePoint(z)
    ) {
      const rough = (this.doubles ??= new DoublePolynomial(this.polynomial, this.logLargestTerm(0))).evaluate(
        z,
        logSize,
        logError,
      );
      if (rough) return rough;
    }
    if (this.uses++ === USES_BEFORE_LIMBS) this.limbs = this.splitIntoLimbs();
    const inRange = Math.abs(logError) + degree * Math.abs(logModulus) < LARGEST_PLACE;
    const value = inRange
      ? this.limbs?.evaluate(z, logModulus, logSize, logError, this.checkTime)
      : undefined;
    if (value) this.context.usesKernel("wasm-simd");
    return value ?? this.onBigInt(z, logModulus, logSize, logError);
  }

  /**
   * p(z) within 2^-bits·|p(z)|, and exactly if it is 0. `logGuess` is about the size expected. A value
   * below 2^logNegligible may come back as 0.
   */
  relative(point: Dyadic, bits: number, logGuess: number, logNegligible = -Infinity): Dyadic {
    const z = shortest(point);
    if (isZero(z)) return this.at(z, 0);
    const logSize = this.logLargestTerm(log2Modulus(z));
    // Every value is a multiple of this power of two, so one below it is 0.
    const logLeast = Math.max(logNegligible, Math.min(0, z.exponent) * this.polynomial.degree);
    for (let guess = logGuess < logSize && logGuess > -Infinity ? logGuess : logSize; ;) {
      const logError = Math.max(guess, logLeast) - bits - 4;
      const value = this.at(z, logError);
      const logValue = log2Modulus(value);
      if (logValue >= logError + bits + 1) return value;
      if (guess <= logLeast) return ZERO;
      guess = logValue > logError + 2 ? logValue - 1 : guess - Math.max(64, logSize - logError);
      this.checkTime();
    }
  }

  private splitIntoLimbs(): LimbPolynomial | undefined {
    const kernel = loadKernel();
    const lengths = Array.from(this.logModuli, (log) => (log < 0 ? 0 : limbCount(log + 2)));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    return kernel && total <= MOST_LIMBS ? new LimbPolynomial(kernel, this.polynomial, lengths) : undefined;
  }

  /** Horner's rule in fixed point. Step k keeps the bits that |z|^k will raise above the error allowed. */
  private onBigInt(z: Dyadic, logModulus: number, logSize: number, logError: number): Dyadic {
    const { degree, re, im } = this.polynomial;
    // Each step rounds two terms down in each part: less than 3 units of its last place.
    const unit0 = logError - Math.log2(3 * (degree + 1)) - 0.5;
    const stepsPerCheck = Math.ceil(BITS_PER_CHECK / (logSize - unit0));
    let x = 0n;
    let y = 0n;
    let previous = 0;
    for (let k = degree; k >= 0; k--) {
      const unit = Math.floor(unit0 - k * logModulus);
      if (k < degree) {
        const shift = BigInt(unit - previous - z.exponent);
        const next = (x * z.re - y * z.im) >> shift;
        y = (x * z.im + y * z.re) >> shift;
        x = next;
      }
      if (re[k] !== 0n) x += re[k] >> BigInt(unit);
      if (im && im[k] !== 0n) y += im[k] >> BigInt(unit);
      previous = unit;
      if (k % stepsPerCheck === 0) this.checkTime();
    }
    return { re: x, im: y, exponent: previous };
  }
}
