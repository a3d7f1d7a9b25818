// Ranks and multiplicities of the polynomial exactly as it was given, by elimination modulo a prime. The prime
// misleads about once in 10⁷ times, and then finds a rank too low.
import { invert, primeField, reduce } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import type { End } from "../pencil/stage.ts";
import { residuesOf, shiftResidues, subtractMultiple, type WholePolynomial } from "./whole.ts";

/**
 * The nullity of the constant term, step by step. A column whose constant part the earlier ones cancel is divided by λ,
 * which takes one factor λ from the determinant (Wilkening 2007).
 */
function* nullities(
  coefficients: readonly Float64Array[],
  n: number,
  context: Context,
): Generator<number, never> {
  const field = primeField(0),
    length = n * coefficients.length;
  let open = Array.from({ length: n }, (_, j) => {
    const column = new Float64Array(length);
    for (const [k, a] of coefficients.entries()) column.set(a.subarray(j * n, (j + 1) * n), k * n);
    return column;
  });
  const pivots: { row: number; inverse: number; column: Float64Array }[] = [];
  for (;;) {
    open = open.filter((column) => {
      for (const pivot of pivots) {
        const factor = reduce(column[pivot.row] * pivot.inverse, field.prime, field.reciprocal);
        if (factor !== 0) subtractMultiple(column, 0, factor, pivot.column, 0, length, field);
      }
      context.checkTime();
      const row = column.subarray(0, n).findIndex((x) => x !== 0);
      if (row >= 0) pivots.push({ row, inverse: invert(column[row], field), column });
      else column.copyWithin(0, n).fill(0, length - n);
      return row < 0;
    });
    yield open.length;
  }
}

/** How many Jordan chains at an end have length at least 1, 2, …; `undefined` if det P ≡ 0. */
export function exactSteps(whole: WholePolynomial, end: End, context: Context): number[] | undefined {
  const images = residuesOf(whole, primeField(0));
  const steps: number[] = [];
  let left = whole.size * (images.length - 1);
  for (const nullity of nullities(end === "zero" ? images : images.reverse(), whole.size, context)) {
    if (nullity === 0 || (left -= nullity) < 0) break;
    steps.push(nullity);
  }
  return left < 0 ? undefined : steps;
}

/** The rank of P(z) at a random z. */
export function exactRank(whole: WholePolynomial, context: Context): number {
  const field = primeField(0);
  const [value] = shiftResidues(
    residuesOf(whole, field),
    Math.floor((context.random() * field.prime) / 2),
    field,
  );
  return whole.size - nullities([value], whole.size, context).next().value;
}
