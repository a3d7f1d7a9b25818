import { cddAdd, cddMultiply, complexDoubleDouble, type ComplexDoubleDouble } from "@rootsmith/interval";

function load(
  out: ComplexDoubleDouble,
  memory: Float64Array,
  at: number,
  column: number,
  factor: number,
): void {
  out.re = memory[at] * factor;
  out.im = memory[at + column] * factor;
  out.reLo = memory[at + 2 * column] * factor;
  out.imLo = memory[at + 3 * column] * factor;
}

/**
 * Steps of repeated synthetic division in complex double-double; the twin of assembly/division.ts. A number
 * lies in four columns: re, im and their low parts. Those of the coefficients start at `rows`, `row` apart.
 * `table` has nine of an even `length`: the sums, the nodes, and the factors by which each sum takes the one
 * before. The first takes the coefficient times `half`². Goes down from the power `from` until a sum passes
 * `limit`, and returns the power that is next.
 */
export function divideSynthetically(
  memory: Float64Array,
  rows: number,
  row: number,
  from: number,
  table: number,
  length: number,
  half: number,
  limit: number,
): number {
  const [sum, node, term] = [0, 1, 2].map(() => complexDoubleDouble(0.5, 0.5, 0.5, 0.5));
  let power = from;
  for (let large = false; power >= 0 && !large; power--) {
    for (let at = table + length - 1; at >= table; at--) {
      if (at > table) load(term, memory, at - 1, length, memory[at + 8 * length]);
      else {
        load(term, memory, rows + power, row, half);
        term.re *= half;
        term.im *= half;
        term.reLo *= half;
        term.imLo *= half;
      }
      load(sum, memory, at, length, 1);
      load(node, memory, at + 4 * length, length, 1);
      cddMultiply(sum, sum, node);
      cddAdd(sum, sum, term);
      memory[at] = sum.re;
      memory[at + length] = sum.im;
      memory[at + 2 * length] = sum.reLo;
      memory[at + 3 * length] = sum.imLo;
      large ||= Math.abs(sum.re) > limit || Math.abs(sum.im) > limit;
    }
  }
  return power;
}
