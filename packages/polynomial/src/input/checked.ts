import { checkExactSize, decomposeDouble, timesPowerOfTwo } from "@rootsmith/interval/internal";
import { toExactDoubles } from "../exact/to-doubles.ts";
import type { CheckedPolynomial, ExactPolynomial, FloatPolynomial, IntegerPolynomial } from "../types.ts";
import { zeroPolynomialError } from "./limits.ts";
import { RoundingEvidence } from "./looks.ts";

/** The exact value of a polynomial in finite doubles. */
function exactFromDoubles({ degree, re, im }: FloatPolynomial): ExactPolynomial {
  let least = 0;
  let count = 0;
  let bits = 0;
  for (const part of im ? [re, im] : [re]) {
    for (const c of part) {
      if (c === 0) continue;
      least = Math.min(least, decomposeDouble(c).exponent);
      count++;
      bits += Math.log2(Math.abs(c));
    }
  }
  checkExactSize(bits - count * least, "the coefficients over their common denominator");
  const numerators = (part: Float64Array): bigint[] => {
    const list: bigint[] = [];
    for (let k = 0; k <= degree; k++) {
      const whole = timesPowerOfTwo(part[k], -least);
      if (Number.isFinite(whole)) list.push(BigInt(whole));
      else {
        const { mantissa, exponent } = decomposeDouble(part[k]);
        list.push(BigInt(mantissa) << BigInt(exponent - least));
      }
    }
    return list;
  };
  return {
    degree,
    re: numerators(re),
    im: im && numerators(im),
    denominator: 1n << BigInt(-least),
  };
}

function looksOfDoubles({ degree, re, im }: FloatPolynomial): CheckedPolynomial["looks"] {
  const evidence = new RoundingEvidence();
  for (let k = 0; k <= degree && evidence.looks === "exact"; k++) {
    evidence.addDouble(re[k]);
    if (im) evidence.addDouble(im[k]);
  }
  return evidence.looks;
}

/** A polynomial that was given in doubles. Most solves need nothing else, so the rest is computed on demand. */
export class CheckedDoubles implements CheckedPolynomial {
  readonly degree: number;
  readonly real: boolean;
  readonly doubles: FloatPolynomial;
  private knownLooks: CheckedPolynomial["looks"] | undefined;
  private knownExact: ExactPolynomial | undefined;

  constructor(doubles: FloatPolynomial) {
    this.degree = doubles.degree;
    this.real = doubles.im === undefined;
    this.doubles = doubles;
  }

  get looks(): CheckedPolynomial["looks"] {
    return (this.knownLooks ??= looksOfDoubles(this.doubles));
  }

  exact(): ExactPolynomial {
    return (this.knownExact ??= exactFromDoubles(this.doubles));
  }
}

/** A polynomial that was read exactly: in lowest terms and without leading zeros. Refuses zero. */
export function checkedExact(p: ExactPolynomial, looks: CheckedPolynomial["looks"]): CheckedPolynomial {
  if (p.degree < 0) throw zeroPolynomialError();
  return {
    degree: p.degree,
    real: p.im === undefined,
    looks,
    doubles: toExactDoubles(p),
    exact: () => p,
  };
}

/** A computed polynomial with whole coefficients, which is not zero. */
export function checkedIntegers({ degree, re, im }: IntegerPolynomial): CheckedPolynomial {
  return checkedExact({ degree, re, im, denominator: 1n }, "exact");
}
