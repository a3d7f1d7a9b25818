import { realPart, zeros, type Matrix } from "@rootsmith/core-linalg";
import { readDoubleScalar } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { describeValue, invalid, isList, unknownName } from "@rootsmith/strategy/internal";
import type { Triplets } from "../problem.ts";
import type { EntryWalk } from "./source.ts";

const LARGEST_SPARSE_SIZE = 2 ** 31 - 1;
const ENTRIES_PER_CHECK = 4096;

const DECIMAL = /^[+-]?\d{1,40}(?:\.\d{0,40})?(?:e[+-]?\d{1,2})?$/i;

/** A real entry that needs no exact arithmetic to be rounded, as most are; otherwise NaN. */
function plainNumber(value: unknown): number {
  if (typeof value === "number") return Number.isFinite(value) ? value : NaN;
  return typeof value === "string" && DECIMAL.test(value) ? Number(value) : NaN;
}

/** A matrix whose size is known, and whose entries have not been read yet. */
export interface UnreadMatrix {
  readonly name: string;
  /** The larger of its rows and columns. It is read padded with zeros to that. */
  readonly size: number;
  readonly shape: readonly [number, number];
  readonly sparse: boolean;
  readonly walk: EntryWalk;
  read(context: Context): Matrix | Triplets;
}

/** The matrix, and whether all its entries were real doubles. */
function readRows(
  rows: readonly ArrayLike<unknown>[],
  name: string,
  context: Context,
): { matrix: Matrix; held: boolean } {
  const n = Math.max(rows.length, rows[0].length);
  const { re } = zeros(n, n);
  let im: Float64Array | undefined,
    held = true;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0, row = rows[i]; j < row.length; j++) {
      const value = row[j];
      if (typeof value === "number" && value - value === 0) {
        re[i + j * n] = value;
        continue;
      }
      held = false;
      const plain = plainNumber(value);
      if (!Number.isNaN(plain)) re[i + j * n] = plain;
      else {
        const z = readDoubleScalar(value, `row ${i + 1}, column ${j + 1} of ${name}`);
        re[i + j * n] = z.re;
        if (z.im !== 0) (im ??= zeros(n, n).re)[i + j * n] = z.im;
      }
    }
    context.checkTime();
  }
  return { matrix: { rows: n, cols: n, re, im }, held };
}

function checkRows(
  list: readonly unknown[],
  name: string,
  rectangular: boolean,
): readonly ArrayLike<unknown>[] {
  if (list.length === 0) throw invalid(`There are no rows in ${name}.`);
  const rows = Array.from(list, (row, i) => {
    if (isList(row)) return row;
    throw invalid(`Row ${i + 1} of ${name} must be a list of entries, not ${describeValue(row)}.`);
  });
  const odd = rows.findIndex((row) => row.length !== rows.length);
  if (odd < 0 || (rectangular && rows.every(({ length }) => length > 0 && length === rows[0].length)))
    return rows;
  const { length } = rows[odd];
  const fault = rows.every((row) => row.length === length)
    ? "The matrix must be square."
    : "Its rows differ in length.";
  throw invalid(
    `Row ${odd + 1} of ${name} has ${length} ${length === 1 ? "entry" : "entries"}, but the matrix has ${rows.length} ${rows.length === 1 ? "row" : "rows"}. ${fault}`,
  );
}

function readEntries(size: number, entries: readonly unknown[], name: string, context: Context): Triplets {
  const { length } = entries;
  const row = new Int32Array(length),
    col = new Int32Array(length),
    re = new Float64Array(length),
    im = new Float64Array(length);
  const isIndex = (x: unknown): x is number =>
    typeof x === "number" && Number.isInteger(x) && x >= 0 && x < size;
  for (let k = 0; k < length; k++) {
    const item = entries[k];
    if (!isList(item) || item.length !== 3)
      throw invalid(`Entry ${k + 1} of ${name} must be [row, column, value], not ${describeValue(item)}.`);
    const i = item[0],
      j = item[1],
      value = item[2];
    if (!isIndex(i) || !isIndex(j)) {
      throw invalid(
        `Entry ${k + 1} of ${name} is at row ${describeValue(i)}, column ${describeValue(j)}. Both must be whole numbers from 0 to ${size - 1}.`,
      );
    }
    row[k] = i;
    col[k] = j;
    re[k] = plainNumber(value);
    if (Number.isNaN(re[k]))
      ({ re: re[k], im: im[k] } = readDoubleScalar(value, `entry ${k + 1} of ${name}`));
    if (k % ENTRIES_PER_CHECK === 0) context.checkTime();
  }
  return { size, row, col, re, im: im.some((x) => x !== 0) ? im : undefined };
}

const COORDINATE_FIELDS = ["size", "rows", "columns", "values", "imaginary"];

// Two loops, so that each meets one kind of list. They give its length if all is well.
function firstBadIndex(list: ArrayLike<unknown>, size: number): number {
  for (let k = 0; k < list.length; k++) {
    const x = list[k];
    if (!(typeof x === "number" && (x | 0) === x && x >= 0 && x < size)) return k;
  }
  return list.length;
}

function firstBadNumber(list: ArrayLike<unknown>): number {
  for (let k = 0; k < list.length; k++) if (!Number.isFinite(list[k])) return k;
  return list.length;
}

/** Checks the lists of a matrix in coordinate form. Typed arrays of the right kind are shared, not copied. */
function readCoordinates(
  size: number,
  fields: Record<string, ArrayLike<unknown> | undefined>,
  name: string,
): Triplets {
  const { length } = fields.values ?? [];
  const checked = (field: string, isIndex: boolean): ArrayLike<number> => {
    const list = fields[field];
    if (!isList(list) || list.length !== length)
      throw invalid(
        `The field ${field} of ${name} must be a list of numbers, as long as its values, not ${describeValue(list)}.`,
      );
    const k = isIndex ? firstBadIndex(list, size) : firstBadNumber(list);
    if (k === length) return list as ArrayLike<number>;
    const wanted = isIndex ? `a whole number from 0 to ${size - 1}` : "a finite number";
    throw invalid(
      `Entry ${k + 1} of the ${field} of ${name} must be ${wanted}, not ${describeValue(list[k])}.`,
    );
  };
  const doubles = (list: ArrayLike<number>): Float64Array =>
    list instanceof Float64Array ? list : Float64Array.from(list);
  const re = doubles(checked("values", false)),
    im = fields.imaginary && doubles(checked("imaginary", false));
  const [row, col] = ["rows", "columns"]
    .map((field) => checked(field, true))
    .map((list) => (list instanceof Int32Array ? list : Int32Array.from(list)));
  return { size, row, col, re, im: im?.some((x) => x !== 0) ? im : undefined };
}

function checkSize(size: unknown, name: string): number {
  if (typeof size === "number" && Number.isInteger(size) && size >= 1 && size <= LARGEST_SPARSE_SIZE)
    return size;
  throw invalid(
    `The size of ${name} must be a whole number from 1 to ${LARGEST_SPARSE_SIZE}, not ${describeValue(size)}.`,
  );
}

function inspectCoordinates(fields: Record<string, unknown>, name: string): UnreadMatrix {
  const stray = Object.keys(fields).find((key) => !COORDINATE_FIELDS.includes(key));
  if (stray !== undefined) throw unknownName(`field of ${name}`, stray, COORDINATE_FIELDS);
  const size = checkSize(fields.size, name),
    triplets = readCoordinates(size, fields as Record<string, ArrayLike<unknown>>, name),
    { row, col, re, im } = triplets;
  const walk: EntryWalk = (take) => {
    for (let k = 0; k < re.length; k++) if (take(row[k], col[k], im ? [re[k], im[k]] : re[k])) return;
  };
  return { name, size, shape: [size, size], sparse: true, walk, read: () => triplets };
}

/** Checks the shape of a user's matrix, without allocating for it. */
export function inspectMatrix(value: unknown, name: string, rectangular = false): UnreadMatrix {
  if (Array.isArray(value)) {
    const rows = checkRows(value, name, rectangular),
      shape = [rows.length, rows[0].length] as const;
    let found: ReturnType<typeof readRows> | undefined;
    const walk: EntryWalk = (take) => {
      for (let i = 0; i < shape[0]; i++)
        for (let j = 0; j < shape[1]; j++) if (take(i, j, rows[i][j])) return;
    };
    return {
      name,
      size: Math.max(...shape),
      shape,
      sparse: false,
      walk: Object.assign(walk, { isHeld: () => found?.held === true }),
      read: (context) => (found = readRows(rows, name, context)).matrix,
    };
  }
  if (typeof value === "object" && value !== null && Object.hasOwn(value, "values"))
    return inspectCoordinates(value as Record<string, unknown>, name);
  if (typeof value !== "object" || value === null || !("entries" in value) || !Array.isArray(value.entries)) {
    throw invalid(
      `Expected a list of rows, { size, entries } or { size, rows, columns, values } for ${name}, not ${describeValue(value)}.`,
    );
  }
  const stray = Object.keys(value).find((key) => key !== "size" && key !== "entries");
  if (stray !== undefined) throw unknownName(`field of ${name}`, stray, ["size", "entries"]);
  const entries: unknown[] = value.entries,
    size = checkSize((value as { size?: unknown }).size, name);
  const walk: EntryWalk = (take) =>
    void (entries as [number, number, unknown][]).some((item) => take(item[0], item[1], item[2]));
  return {
    name,
    size,
    shape: [size, size],
    sparse: true,
    walk,
    read: (context) => readEntries(size, entries, name, context),
  };
}

/** The dense form of a coefficient. */
export function toDense(matrix: Matrix | Triplets): Matrix {
  if ("rows" in matrix) return matrix;
  const { size, row, col, re, im } = matrix;
  const dense = zeros(size, size, im !== undefined);
  for (let k = 0; k < re.length; k++) {
    const p = row[k] + col[k] * size;
    dense.re[p] += re[k];
    if (dense.im && im) dense.im[p] += im[k];
  }
  return dense.im?.some((x) => x !== 0) ? dense : realPart(dense);
}
