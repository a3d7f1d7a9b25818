// Arrays of binary numbers, as `.mat`, `.npy` and Octave files hold them, and their forms as lists and matrices.
import type { Scalar } from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import type { MatrixData } from "../matrix/types.ts";
import { badFile } from "../text/errors.ts";

export type Numbers = ArrayLike<number> | ArrayLike<bigint>;

/** A matrix or a vector. Without `places` it lists every entry, by columns unless `byRows`. */
export interface NumericArray {
  readonly rows: number;
  readonly columns: number;
  readonly re: Numbers;
  readonly im?: Numbers | undefined;
  readonly byRows?: boolean;
  /** Of a sparse matrix: where each entry lies, counted from 0. */
  readonly places?: { readonly rows: Int32Array; readonly columns: Int32Array };
}

/** An array with its name. It is read only if it is chosen. */
export interface Variable {
  readonly name: string;
  readonly read: () => NumericArray;
}

/** The most entries that a sparse array is spread over, zeros included. */
const MOST_SPREAD = 2 ** 24;

export function checkSpread(count: number): void {
  if (count <= MOST_SPREAD) return;
  throw new RootsmithError(
    "limit-exceeded",
    `The array has ${count} entries, zeros included; the limit is ${MOST_SPREAD}.`,
  );
}

/** The rows and columns of an array with these dimensions. A list is one row. */
export function shapeOf(dimensions: readonly number[]): { rows: number; columns: number } {
  if (!dimensions.every((size) => Number.isSafeInteger(size) && size >= 0))
    throw badFile("The array's dimensions are damaged.");
  if (dimensions.slice(2).some((size) => size !== 1))
    throw badFile(
      `The array has ${dimensions.length} dimensions. Save each matrix as a variable of its own.`,
    );
  const [rows = 1, columns = 1] = dimensions.length < 2 ? [1, ...dimensions] : dimensions;
  if (rows * columns === 0) throw badFile("The array is empty.");
  return { rows, columns };
}

/** The first entry that lies outside the matrix, or else their number. One sign shows all four ways to do so. */
function firstOutside(
  { rows, columns }: NonNullable<NumericArray["places"]>,
  height: number,
  width: number,
): number {
  const { length } = rows,
    lastRow = (Math.min(height, 2 ** 31) - 1) | 0,
    lastColumn = (Math.min(width, 2 ** 31) - 1) | 0;
  for (let k = 0; k < length; k++) {
    const i = rows[k],
      j = columns[k];
    if ((i | j | (lastRow - i) | (lastColumn - j)) < 0) return k;
  }
  return length;
}

/** Refuses an array whose parts do not fit its shape. */
export function checked(array: NumericArray): NumericArray {
  const { rows, columns, re, im = re, places } = array;
  const count = places?.rows.length ?? rows * columns;
  if (re.length !== count || im.length !== count || (places && places.columns.length !== count)) {
    throw badFile(
      `The array should have ${count} entries, but has ${Math.min(re.length, im.length)}. Is the file cut short?`,
    );
  }
  const stray = places ? firstOutside(places, rows, columns) : count;
  if (stray < count) throw badFile(`Entry ${stray + 1} lies outside the ${rows} × ${columns} matrix.`);
  return array;
}

/** For each entry of a compressed row or column format, the row or column that holds it. */
export function expandStarts(starts: Numbers, lines: number, count: number): Int32Array {
  const damaged = badFile("The index of the sparse matrix is damaged.");
  if (starts.length !== lines + 1 || Number(starts[0]) !== 0 || Number(starts[lines]) > count) throw damaged;
  const owners = new Int32Array(Math.max(0, Number(starts[lines])));
  for (let line = 0, k = 0; line < lines; line++) {
    const end = Number(starts[line + 1]);
    if (!(end >= k && end <= owners.length)) throw damaged;
    while (k < end) owners[k++] = line;
  }
  return owners;
}

export function toDoubles(numbers: Numbers): Float64Array {
  if (numbers instanceof Float64Array) return numbers;
  return typeof numbers[0] === "bigint"
    ? Float64Array.from(numbers as ArrayLike<bigint>, Number)
    : new Float64Array(numbers as ArrayLike<number>);
}

/** The entries row after row, zeros included. */
export function byRows({ rows, columns, re, im, places, byRows: ordered }: NumericArray): {
  re: Float64Array;
  im: Float64Array | undefined;
} {
  if (places) checkSpread(rows * columns);
  const spread = (part: Numbers): Float64Array => {
    const given = toDoubles(part);
    if (ordered) return given;
    const all = new Float64Array(rows * columns);
    for (let k = 0; k < given.length; k++) {
      all[
        places ? places.rows[k] * columns + places.columns[k] : (k % rows) * columns + Math.floor(k / rows)
      ] += given[k];
    }
    return all;
  };
  return { re: spread(re), im: im && spread(im) };
}

/** A row or a column as coefficients. Whole numbers too long for a double become text, and stay exact. */
export function listOf(array: NumericArray): Scalar[] {
  if (array.rows > 1 && array.columns > 1) {
    throw badFile(
      `The array is ${array.rows} × ${array.columns}, but the coefficients of a polynomial are one row or one column.`,
    );
  }
  const { re, im } = array.places ? byRows(array) : array;
  const exact = (x: number | bigint): number | string =>
    typeof x === "number" || Number.isSafeInteger(Number(x)) ? Number(x) : String(x);
  return Array.from(re as ArrayLike<number | bigint>, (x, k): Scalar =>
    im ? [exact(x), exact(im[k])] : exact(x),
  );
}

export function matrixOf(array: NumericArray): MatrixData {
  const { rows, columns, places } = array;
  if (places && rows === columns) {
    return {
      size: rows,
      ...places,
      values: toDoubles(array.re),
      ...(array.im && { imaginary: toDoubles(array.im) }),
    };
  }
  const { re, im } = byRows(array);
  return Array.from({ length: rows }, (_, i) => {
    const row = re.subarray(i * columns, (i + 1) * columns);
    return im ? Array.from(row, (x, j): [number, number] => [x, im[i * columns + j]]) : row;
  });
}

/** The variable with this name or, without one, the only one. */
export function chooseVariable(variables: readonly Variable[], name: string | undefined): NumericArray {
  if (variables.length === 0) throw badFile("The file holds no variable.");
  const found =
    name === undefined && variables.length === 1
      ? variables[0]
      : variables.find((variable) => variable.name === name);
  if (found) return checked(found.read());
  const names = variables
    .slice(0, 30)
    .map((variable) => describeValue(variable.name))
    .join(", ");
  throw badFile(
    `${name === undefined ? "The file holds several variables" : `There is no variable ${describeValue(name)}, only`}: ${names}. Name one after a colon, as in FILE:${variables[0].name.slice(0, 40)}.`,
  );
}
