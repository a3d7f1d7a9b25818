import { complexQuotient, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { ZERO, abs, complexList, timesReal } from "@rootsmith/core-linalg/internal";
import { binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { iterateStage } from "@rootsmith/root-iteration";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { WorkCounter } from "../cores/work-counter.ts";
import { Panel } from "../cores/panel.ts";
import type { FormSpectrum } from "../forms.ts";
import { AURENTZ } from "../references.ts";
import { embedBlockCompanion } from "./embed.ts";
import { Lfr } from "./form.ts";
import { reduceChains } from "./hessenberg.ts";
import { iterateQr, lfrSpectrum } from "./qr.ts";

const shifted = ({ re, im }: Complex, by: number): Complex => ({
  re: timesPowerOfTwo(re, by),
  im: timesPowerOfTwo(im, by),
});

/**
 * The roots of Σ a_k z^k, whose last coefficient is not zero, in O(n²) time and O(n) memory. With `scale`
 * the variable is first scaled to make the end coefficients equally large.
 */
export function companionRoots(
  coefficients: readonly Complex[],
  scale: boolean,
  counter: WorkCounter,
): ReturnType<typeof iterateQr> {
  const zeros = coefficients.findIndex((a) => abs(a) > 0),
    a = coefficients.slice(zeros),
    n = a.length - 1;
  const atOrigin = new Array<Complex>(zeros).fill(ZERO);
  if (n === 0) return { values: atOrigin, unconverged: 0 };
  // So few bits that its multiples are exact.
  const logScale = scale
    ? Math.round(((Math.log2(abs(a[0])) - Math.log2(abs(a[n]))) / n) * 2 ** 20) / 2 ** 20
    : 0;
  const top = binaryExponent(abs(a[n])),
    leading = shifted(a[n], -top);
  const monic = (k: number): Complex => {
    const log = (k - n) * logScale,
      whole = Math.floor(log);
    return timesReal(complexQuotient(shifted(a[k], whole - top), leading), 2 ** (log - whole));
  };
  const form = new Lfr(n, 1, 1, 0, counter),
    last = new Panel(n + 1, 1, counter);
  for (let i = 0; i < n - 1; i++) {
    form.cores.set([0, 0, 1, 0], form.q(0, i));
    last.set(i, 0, timesReal(monic(i + 1), -1));
  }
  last.set(n - 1, 0, timesReal(monic(0), n % 2 === 0 ? 1 : -1));
  const { values, unconverged } = iterateQr(form.setTriangle(last));
  return { values: [...values.map((z) => timesReal(z, 2 ** logScale)), ...atOrigin], unconverged };
}

/** The options of {@link companionQr}. */
export interface CompanionQrOptions {
  /** Default true: scale the variable so that the first and last coefficients are equally large. */
  readonly scale?: boolean | undefined;
}

function coefficientsOf({ re, im }: FloatPolynomial): Complex[] {
  return complexList({ re, im });
}

/**
 * The QR iteration on the companion matrix, held as 3n rotations: O(n²) time and O(n) memory. It is backward
 * stable in the norm of the coefficients, and needs no starting points.
 *
 * @example
 * roots("x^5 - x - 1", { method: companionQr() });
 */
export function companionQr(options: CompanionQrOptions = {}): StrategyOf<typeof iterateStage> {
  optionsChecker("companionQr", { scale: v.boolean("true or false") })(options);
  return {
    id: "companion-qr",
    stage: iterateStage,
    summary: "The QR iteration on the companion matrix, by core chasing, in O(n²) time and O(n) memory.",
    reference: AURENTZ,
    run({ polynomial }, context) {
      const { values, unconverged } = companionRoots(
        coefficientsOf(polynomial),
        options.scale ?? true,
        new WorkCounter(context),
      );
      return {
        re: Float64Array.from(values, (z) => z.re),
        im: Float64Array.from(values, (z) => z.im),
        converged: Uint8Array.from(values, (_, i) => (i < unconverged ? 0 : 1)),
      };
    },
  };
}

/**
 * The n = dk eigenvalues of A₀ + A₁z + … + I·z^d, from its k × k coefficients A₀ to A_{d−1}, in O(n²k).
 * This is the core of `lfr-qr` in `@rootsmith/matrix-polynomial`, which checks the input and the result.
 *
 * @internal
 */
export function blockCompanionEigenvalues(coefficients: readonly Matrix[], context: Context): FormSpectrum {
  return lfrSpectrum(
    reduceChains(embedBlockCompanion(coefficients, new WorkCounter(context)), false),
    "lfr-qr",
  );
}
