// Small matrix polynomials with known eigenvalues, and the spectrum of a stage's own polynomial.
import { toRows, type Complex } from "@rootsmith/core-linalg";
import { polyeigAuto, valueBackwardError, type Spectrum } from "@rootsmith/matrix-polynomial";
import { readMatrixPolynomial } from "@rootsmith/matrix-polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { through, type Case, type Verdict } from "../contract.ts";
import { joinedBy, oneToOne, smallError } from "../measures.ts";

/** XᵀDX for the diagonal D, and a fixed X of determinant 1. */
export function coupled(diagonal: readonly number[]): number[][] {
  const x = (i: number, j: number): number => (i === j ? 1 : i < j ? ((i + j) % 3) / 4 - 0.5 : 0);
  return diagonal.map((_, i) =>
    diagonal.map((_, j) => diagonal.reduce((sum, d, k) => sum + x(k, i) * d * x(k, j), 0)),
  );
}

/** Each mode is m·λ² + c·λ + k. */
const modal = (m: number[], c: number[], k: number[]): object => ({
  mass: coupled(m),
  damping: coupled(c),
  stiffness: coupled(k),
});

export const UNDERDAMPED = {
  input: (): object => modal([1, 1, 1], [2, 4, 2], [5, 5, 10]),
  values: ["-1+2i", "-1-2i", "-2+i", "-2-i", "-1+3i", "-1-3i"],
};
export const OVERDAMPED = {
  input: (): object => modal([1, 1, 1], [21, 32, 43], [20, 60, 120]),
  values: [-1, -2, -3, -20, -30, -40],
};

export const gyroscope = (): object => ({
  mass: [
    [1, 0],
    [0, 1],
  ],
  damping: [
    [0, 2],
    [-2, 0],
  ],
  stiffness: [
    [1, 0],
    [0, 4],
  ],
});

export const regularCases = (): Case[] => [
  through("three damped modes", "polyeig", [UNDERDAMPED.input()], UNDERDAMPED.values),
  through("three overdamped modes", "polyeig", [OVERDAMPED.input()], OVERDAMPED.values),
];

export const singularEndCases = (): Case[] => [
  through(
    "a singular mass and a singular stiffness",
    "polyeig",
    [modal([1, 0, 1], [2, 1, 3], [5, 4, 0])],
    ["-1+2i", "-1-2i", -4, -3, 0],
  ),
  through(
    "chains at 0 and at ∞",
    "polyeig",
    [modal([1, 0, 1], [2, 0, 0], [5, 4, 0])],
    ["-1+2i", "-1-2i", 0, 0],
  ),
];

export function spectrumOf({ coefficients }: MatrixPolynomial, context: Context): Spectrum {
  const polynomial = readMatrixPolynomial({ ascending: coefficients.map(toRows) }, context);
  return context.run(polyeigAuto(), { polynomial, left: false });
}

/** Whether the values are, one to one, these eigenvalues as far as doubles can tell. */
export const asEigenvaluesOf = (
  polynomial: MatrixPolynomial,
  found: readonly Complex[],
  right: readonly Complex[],
): Verdict =>
  oneToOne(
    found,
    right,
    joinedBy((z) => valueBackwardError(polynomial, z), smallError(polynomial.size)),
  );
