// Changes of the variable that take one line or circle to another, without rounding.
import type { IntegerPolynomial } from "../types.ts";
import { integerPolynomial, type CheckTime } from "./integer.ts";
import { multiplyExact } from "./multiply.ts";
import { mapParts, subtractExact } from "./structure.ts";

/** p + q. */
export function addExact(p: IntegerPolynomial, q: IntegerPolynomial): IntegerPolynomial {
  return subtractExact(
    p,
    mapParts(q, (part) => part.map((c) => -c)),
  );
}

/** The polynomial with the conjugate coefficients. */
export function conjugateExact({ degree, re, im }: IntegerPolynomial): IntegerPolynomial {
  return { degree, re, im: im?.map((c) => -c) };
}

/** bottom^degree · p(top/bottom), for a degree at least that of p. By halves, so that the products are balanced. */
export function composeFraction(
  p: IntegerPolynomial,
  top: IntegerPolynomial,
  bottom: IntegerPolynomial,
  degree: number,
  checkTime: CheckTime,
): IntegerPolynomial {
  const times = (a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial =>
    multiplyExact(a, b, checkTime);
  const [above, below] = [top, bottom].map((base) => {
    const known = new Map([[1, base]]);
    const power = (k: number): IntegerPolynomial => {
      const value = known.get(k) ?? times(power(k >> 1), power(k - (k >> 1)));
      known.set(k, value);
      return value;
    };
    return power;
  });
  const sum = (start: number, end: number): IntegerPolynomial => {
    if (end - start === 1) return integerPolynomial([p.re.at(start) ?? 0n], [p.im?.at(start) ?? 0n]);
    const middle = (start + end) >> 1;
    return addExact(
      times(sum(start, middle), below(end - middle)),
      times(sum(middle, end), above(middle - start)),
    );
  };
  return sum(0, degree + 1);
}
