import {
  addRationals,
  multiplyRationals,
  rationalToDouble,
  type GaussianRational,
} from "@rootsmith/interval";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import type { CheckTime } from "../exact/integer.ts";
import { sparseTerms } from "../exact/sparse.ts";
import { szegoToMonomials } from "../exact/szego.ts";
import type { CheckedPolynomial, ExactPolynomial, SzegoBasis } from "../types.ts";
import { converted, readValues } from "./bases.ts";
import type { Fields } from "./forms.ts";
import { zeroPolynomialError } from "./limits.ts";

/** Reads the reflection coefficients ρ₁, ρ₂, … exactly, and refuses one of modulus 1 or more. @internal */
export function readReflections(list: unknown, key: string, checkTime: CheckTime): GaussianRational[] {
  const rho = isList(list) && list.length === 0 ? [] : readValues(list, key, checkTime);
  rho.forEach(({ re, im }, k) => {
    const square = addRationals(multiplyRationals(re, re), multiplyRationals(im, im));
    if (square.numerator < square.denominator) return;
    throw invalid(
      `${key}[${k}] has modulus ${Math.sqrt(rationalToDouble(square))}, but Szegő polynomials need |ρ| < 1.`,
    );
  });
  return rho;
}

function exactMonomials(basis: SzegoBasis, checkTime: CheckTime): ExactPolynomial {
  const { polynomial, ownDenominator } = szegoToMonomials(basis, 0, checkTime);
  if (ownDenominator !== undefined)
    return converted({ terms: sparseTerms(polynomial), denominator: ownDenominator }, checkTime).exact();
  throw new RootsmithError(
    "unsuitable-method",
    "In powers of x this Szegő polynomial has irrational coefficients, and this method needs exact ones. roots takes it without a tolerance; otherwise give the coefficients of the powers.",
  );
}

/** Reads `{ szego: { rho, b } }`, the sum Σ b[k]·φ_k over the orthonormal Szegő polynomials of ρ₁ to ρ_n. */
export function readSzego(szego: unknown, checkTime: CheckTime): CheckedPolynomial {
  if (typeof szego !== "object" || szego === null || Object.keys(szego).sort().join() !== "b,rho") {
    throw invalid(
      `Expected { rho: [ρ1, …, ρn], b: [b0, …, bn] } for szego, but found ${describeValue(szego)}.`,
    );
  }
  const rho = readReflections((szego as Fields).rho, "szego.rho", checkTime),
    b = readValues((szego as Fields).b, "szego.b", checkTime);
  if (b.length !== rho.length + 1) {
    throw invalid(
      `szego.b has ${b.length} numbers, so szego.rho needs ${b.length - 1}, but it has ${rho.length}.`,
    );
  }
  const degree = b.findLastIndex(({ re, im }) => re.numerator !== 0n || im.numerator !== 0n);
  if (degree < 0) throw zeroPolynomialError();
  const basis: SzegoBasis = { kind: "szego", rho: rho.slice(0, degree), b: b.slice(0, degree + 1) };
  let known: ExactPolynomial | undefined;
  return {
    degree,
    real: [...basis.rho, ...basis.b].every(({ im }) => im.numerator === 0n),
    looks: "exact",
    doubles: undefined,
    basis,
    exact: () => (known ??= exactMonomials(basis, checkTime)),
  };
}
