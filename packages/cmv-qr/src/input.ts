// Users' lists and matrices, rounded to doubles.
import { fromRows, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { readDoubleScalar } from "@rootsmith/polynomial";
import { invalid, itemsOf } from "@rootsmith/strategy/internal";

/** A complex number for a message, with parts that are negligible beside `scale` left out. */
export function show({ re, im }: Complex, digits = 6, scale = 0): string {
  const floor = Math.max(Math.abs(re), Math.abs(im), scale) * 10 ** -digits;
  const [x, y] = [re, im].map((part) => (Math.abs(part) < floor ? 0 : Number(part.toPrecision(digits))));
  if (y === 0) return `${x}`;
  return x === 0 ? `${y}i` : `${x} ${y < 0 ? "-" : "+"} ${Math.abs(y)}i`;
}

export function readList(list: unknown, name: string): Complex[] {
  return itemsOf(list, name).map((value, i) => readDoubleScalar(value, `${name}[${i}]`));
}

/** A matrix of the given height, from a list of rows. */
export function readRows(list: unknown, name: string, height: number): Matrix {
  const rows = itemsOf(list, name).map((row, i) => readList(row, `${name}[${i}]`));
  if (rows.length !== height) throw invalid(`${name} has ${rows.length} rows, but needs ${height}.`);
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged >= 0)
    throw invalid(
      `${name}[${ragged}] has ${rows[ragged].length} entries, but ${name}[0] has ${rows[0].length}.`,
    );
  if (rows[0].length === 0) throw invalid(`The rows of ${name} are empty.`);
  return fromRows(rows);
}
