// From "target − r·weight is a sum of squares" to a semidefinite program in kernel form: the Gram matrix is one
// particular solution plus any combination of forms that vanish identically. So the identity holds exactly for
// every r and every combination, and a proof needs only definiteness.
import { largestPart, type Matrix } from "@rootsmith/core-linalg";
import { binaryExponent, ratioToDouble } from "@rootsmith/interval/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { sum } from "../polynomials/dense.ts";
import { times, type Sparse } from "./exact.ts";
import { combine, type SemidefiniteProgram, type SparseForm } from "./sdp.ts";

/** The most unknowns of a semidefinite program. A step then takes seconds. */
const MOST_UNKNOWNS = 3000;
/** Blocks with more entries than this are refused before they are listed. */
const MOST_GRAM_ENTRIES = 20_000;

/** The claim target / 2^exponent − r·weight = a sum of squares + a combination of `vanishing` / 2^exponent. */
export interface Relaxation {
  /** For each block, the monomials whose combinations are squared. */
  readonly blocks: readonly (readonly string[])[];
  readonly exponent: number;
  /** It is computed only once the size is known to be within the limit. */
  readonly polynomials: (context: Context) => { readonly target: Sparse; readonly weight: Sparse };
  /** Polynomials that are zero on the feasible set; their coefficients over 2^exponent are doubles. */
  readonly vanishing?: readonly Sparse[];
  /** Divisors from the moment matrix. */
  readonly divisors: (moments: Matrix, context: Context) => FloatPolynomial[];
}

function tooLarge(id: string, orders: readonly number[], unknowns: string): RootsmithError {
  return new RootsmithError(
    "limit-exceeded",
    `${id} needs a semidefinite program with ${orders.length === 1 ? "a block" : "blocks"} of order ${orders.join(", ")} and ${unknowns} unknowns; ` +
      `the limit is ${MOST_UNKNOWNS} unknowns. For a weaker bound of any size, fill the stage bound with sylvester-bound.`,
  );
}

/** Refuses blocks of these orders, if they alone show that the program is too large. */
export function checkOrders(id: string, orders: readonly number[], unknowns?: number): void {
  if (unknowns !== undefined && unknowns > MOST_UNKNOWNS) throw tooLarge(id, orders, String(unknowns));
  const entries = sum(orders.map((order) => (order * (order + 1)) / 2));
  if (entries > MOST_GRAM_ENTRIES) throw tooLarge(id, orders, `up to ${entries}`);
}

/** A program for the solver, with what a proof needs. Its optimum times `unit` bounds the squared distance. */
export interface GramProgram extends SemidefiniteProgram {
  /** The constant, exactly: the form Σ c·w_i·w_j / 2^exponent. */
  readonly exact: {
    readonly form: readonly (readonly [number, number, bigint])[];
    readonly exponent: number;
  };
  readonly unit: number;
  readonly equations: number;
}

export function gramProgram(
  id: string,
  { blocks, exponent, polynomials, vanishing = [] }: Relaxation,
  context: Context,
): GramProgram {
  // For each monomial, the entries of the Gram matrix that add to it.
  const classes = new Map<string, [number, number][]>();
  let order = 0;
  for (const block of blocks) {
    block.forEach((a, i) => {
      block.slice(0, i + 1).forEach((b, j) => {
        const key = times(a, b);
        classes.set(key, [...(classes.get(key) ?? []), [order + i, order + j]]);
      });
    });
    order += block.length;
  }
  const kernel = [...classes.values()].flatMap((places) =>
    places.slice(1).map((place, t): SparseForm => [
      [...place, 1],
      [...places[t], -1],
    ]),
  );
  checkOrders(
    id,
    blocks.map(({ length }) => length),
    1 + kernel.length + vanishing.length,
  );

  const formOf = (p: Sparse): [number, number, bigint][] =>
    Array.from(p, ([key, c]) => {
      const place = classes.get(key)?.[0];
      if (!place) throw new Error(`The relaxation ${id} lacks a monomial.`);
      return [...place, c];
    });
  const rounded = (p: Sparse, shift: number): SparseForm =>
    formOf(p).map(([i, j, c]) => [i, j, ratioToDouble(c, 1n, -shift)]);
  const { target, weight } = polynomials(context);
  if ([...weight.values()].some((c) => !Number.isSafeInteger(Number(c))))
    throw tooLarge(id, [order], "too large");
  const constantAt = (shift: number): Matrix => combine([rounded(target, shift)], Float64Array.of(1), order);
  const power = binaryExponent(largestPart(constantAt(exponent)) || 1);
  return {
    constant: constantAt(exponent + power),
    directions: [rounded(weight, 0), ...kernel, ...vanishing.map((p) => rounded(p, exponent))],
    exact: { form: formOf(target), exponent: exponent + power },
    unit: 2 ** power,
    equations: classes.size,
  };
}
