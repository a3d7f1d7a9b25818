import { decomposeDouble } from "@rootsmith/interval/internal";
import type { CheckedPolynomial } from "../types.ts";

const MOST_EXACT_BITS = 40;
const ROUNDED_DIGITS = { least: 13, most: 20 };

/** Gathers, number by number, the evidence on whether some input was rounded to double precision. @internal */
export class RoundingEvidence {
  private allWhole = true;
  private someLong = false;
  private factored = false;

  addDouble(x: number): void {
    this.allWhole &&= Number.isSafeInteger(x);
    this.someLong ||= Math.abs(decomposeDouble(x).mantissa) >= 2 ** MOST_EXACT_BITS;
  }

  /** Takes a real number as typed: an integer, a decimal, or a fraction of such. */
  addText(text: string): void {
    if (!/[.eEdD^]/.test(text)) return;
    this.allWhole = false;
    for (const part of text.split("/")) {
      if (!/[.eEdD^]/.test(part)) continue;
      const digits = part
        .replace(/[eEdD*].*/, "")
        .replace(/\D/g, "")
        .replace(/^0+/, "").length;
      this.someLong ||= digits >= ROUNDED_DIGITS.least && digits <= ROUNDED_DIGITS.most;
    }
  }

  /** Tells that a formula has a product or power of brackets. Its numbers are then no rounded coefficients. */
  addFactors(): void {
    this.factored = true;
  }

  /** Once this is "rounded", no further number changes it. */
  get looks(): CheckedPolynomial["looks"] {
    return this.someLong && !this.allWhole && !this.factored ? "rounded" : "exact";
  }
}
