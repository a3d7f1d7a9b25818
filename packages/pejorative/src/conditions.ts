// Condition numbers of multiple roots.
import { leastSquaresDivision } from "@rootsmith/agcd";
import { multiplicationMatrix } from "@rootsmith/agcd/internal";
import {
  complexProduct,
  fromRows,
  modulus,
  norm,
  qr,
  qrR,
  singularValues,
  solveTriangular,
} from "@rootsmith/core-linalg";
import { ONE, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import {
  derivativeFloat,
  evaluateFloat,
  normFloat,
  readPolynomial,
  toDoubleDoubles,
  type PolynomialInput,
} from "@rootsmith/polynomial";
import { Majorant, newtonCoefficients } from "@rootsmith/root-iteration/internal";
import { RootsmithError, createContext } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { moduli } from "./sizes.ts";
import { SIZE, centersOf, wordsAt } from "./manifold/balls.ts";
import { coefficientOperator, derivativesOver } from "./manifold/expansion.ts";
import { weightedColumns } from "./manifold/matrices.ts";
import { zengScales } from "./manifold/pejroot.ts";
import type { MultipleRoot } from "./stages.ts";

const MAX_DEGREE = 2000;

function checkRoots(roots: readonly MultipleRoot[], greatest: number): void {
  const valid = (z: Partial<MultipleRoot> | null): boolean =>
    Number.isFinite(z?.re) &&
    Number.isFinite(z?.im) &&
    Number.isInteger(z?.multiplicity) &&
    Number(z?.multiplicity) >= 1;
  if (!(Array.isArray(roots) && roots.length > 0 && roots.every(valid))) {
    throw invalid("The roots must be a list of { re, im, multiplicity }, as roots returns them.");
  }
  const degree = (roots as readonly MultipleRoot[]).reduce((sum, z) => sum + z.multiplicity, 0);
  if (degree > MAX_DEGREE)
    throw new RootsmithError("limit-exceeded", `Condition numbers are limited to degree ${MAX_DEGREE}.`);
  if (degree > greatest)
    throw invalid(`The multiplicities add up to ${degree}, more than the degree ${greatest}.`);
}

const outOfRange = (): RootsmithError =>
  new RootsmithError(
    "limit-exceeded",
    "The coefficients are beyond the range of doubles. Scale the variable.",
  );

/**
 * Zeng's pejorative condition number 1/σ_min(W·J): by how many times a change of the monic coefficients,
 * weighted by min(1, 1/|a_j|), can grow in the roots while their multiplicities stay.
 *
 * @example
 * pejorativeCondition(roots("(x+1) (x-1)^2 (x-2)^3").roots); // 2.03
 */
export function pejorativeCondition(roots: readonly MultipleRoot[]): number {
  checkRoots(roots, Infinity);
  const bare = roots.map(({ re, im, multiplicity }) => ({ re, im, multiplicity }));
  const scales = zengScales(wordsAt(coefficientOperator(bare, ONE), SIZE));
  const jacobian = weightedColumns(derivativesOver(bare, ONE).map(centersOf), scales);
  if (!isFiniteMatrix(jacobian)) throw outOfRange();
  return 1 / singularValues(jacobian)[roots.length - 1];
}

/** The relative condition numbers of one root. */
export interface RootConditions {
  /** Under relative changes of size `noise` in each coefficient, which split the root. */
  unstructured: number;
  /** Under changes, in the 2-norm, that keep the multiplicities of all the roots listed. */
  structured: number;
}

/** Winkler's two condition numbers (2014, theorems 4.1 and 4.2), for each of some nonzero roots of a polynomial. */
export function rootConditions(
  polynomial: PolynomialInput,
  roots: readonly MultipleRoot[],
  noise: number,
): RootConditions[] {
  const checked = readPolynomial(polynomial);
  checkRoots(roots, checked.degree);
  if (checked.degree > MAX_DEGREE)
    throw new RootsmithError("limit-exceeded", `Condition numbers are limited to degree ${MAX_DEGREE}.`);
  if (!(noise > 0 && noise < 1) || roots.some(({ re, im }) => re === 0 && im === 0)) {
    throw invalid("A relative condition number needs roots other than 0, and a noise between 0 and 1.");
  }
  const g = checked.doubles ?? toDoubleDoubles(checked.exact(), 0, 0).high;
  const repeated = roots.map(({ re, im, multiplicity }) => ({ re, im, multiplicity: multiplicity - 1 }));
  const b = centersOf(coefficientOperator(repeated, ONE));
  const length = g.degree - b.degree;
  const products = multiplicationMatrix(1, b, length - 1);
  if (!(isFiniteMatrix(products) && normFloat(g) < Infinity)) throw outOfRange();
  const r = qrR(qr(products));
  const slope = derivativeFloat(leastSquaresDivision([g], [b], createContext()));
  const sizes = new Majorant(moduli(g).map(Math.log2));
  return roots.map(({ re, im, multiplicity: m }) => {
    const size = modulus(re, im);
    const logTaylor = newtonCoefficients(
      g,
      Array.from({ length: m + 1 }, () => ({ re, im })),
    ).logs[m];
    const unstructured =
      2 ** ((Math.log2(noise) + sizes.taylor(0, Math.log2(size)) - logTaylor) / m) / (noise * size);
    // Outside the unit circle, the powers and the slope are both divided by |z|^(length − 1).
    const { value, reversed } = evaluateFloat(slope, { re, im });
    const step = reversed ? { re: re / size ** 2, im: im / size ** 2 } : { re, im: -im };
    const powers = [ONE];
    while (powers.length < length) powers.push(complexProduct(powers[powers.length - 1], step));
    const reach = norm(
      solveTriangular(r, fromRows((reversed ? powers.reverse() : powers).map((z) => [z])), { adjoint: true }),
    );
    return { unstructured, structured: (normFloat(g) * reach) / (m * size * modulus(value.re, value.im)) };
  });
}
