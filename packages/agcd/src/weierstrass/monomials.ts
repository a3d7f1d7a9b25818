import { complexProduct } from "@rootsmith/core-linalg";
import type { Complex } from "@rootsmith/polynomial";
import type { Differentiable } from "./system.ts";

/** A coefficient and the exponents of the variables. */
export type Term = readonly [Complex, readonly number[]];

function raised(z: Complex, exponent: number): Complex {
  let result = { re: 1, im: 0 };
  for (let square = z, left = exponent; left > 0; left >>= 1, square = complexProduct(square, square)) {
    if (left & 1) result = complexProduct(result, square);
  }
  return result;
}

/** A sum of terms as a function. Its Hessian is computed when it is read. */
export function polynomialFunction(terms: readonly Term[]): Differentiable {
  return (point) => {
    const derivative = (...by: number[]): Complex => {
      const total = { re: 0, im: 0 };
      for (const [coefficient, exponents] of terms) {
        const left = [...exponents];
        const factor = by.reduce((product, variable) => product * left[variable]--, 1);
        if (factor === 0) continue;
        const term = point.reduce(
          (product, z, variable) => complexProduct(product, raised(z, left[variable])),
          coefficient,
        );
        total.re += factor * term.re;
        total.im += factor * term.im;
      }
      return total;
    };
    return {
      value: derivative(),
      gradient: point.map((_, a) => derivative(a)),
      get hessian() {
        return point.map((_, a) => point.map((__, b) => derivative(a, b)));
      },
    };
  };
}
