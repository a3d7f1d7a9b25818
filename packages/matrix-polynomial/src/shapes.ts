// The schemas from which the stages of this package build the shapes of their outputs.
import type { Complex, Matrix } from "@rootsmith/core-linalg";
import { listShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";

function isMatrix(value: unknown, rows: number | undefined, cols: number | undefined): boolean {
  const a = Object(value) as Matrix;
  const isPart = (part: unknown): boolean => part instanceof Float64Array && part.length === a.rows * a.cols;
  return (
    isPart(a.re) &&
    (a.im === undefined || isPart(a.im)) &&
    a.rows === (rows ?? a.rows) &&
    a.cols === (cols ?? a.cols)
  );
}

/** A matrix of core-linalg. A size that is left out may be any. */
export function matrixShape(rows?: number, cols?: number): v.GenericSchema {
  const size =
    rows === undefined ? "" : cols === undefined ? ` of ${rows} rows` : ` of size ${rows} × ${cols}`;
  return v.custom((value) => isMatrix(value, rows, cols), `not a matrix { rows, cols, re, im }${size}`);
}

/** A list of `{ re, im }`. */
export function complexListShape(length?: number): v.GenericSchema {
  return listShape<Partial<Complex>>(
    "numbers { re, im }",
    ({ re, im }) => typeof re === "number" && typeof im === "number",
    length,
  );
}

/** A list of real numbers. */
export function numberListShape(length?: number): v.GenericSchema {
  return listShape("numbers", (x) => typeof x === "number", length);
}

/** An object whose other fields have one entry for each of its `values`. */
export function withValuesShape(fields: (count: number | undefined) => v.ObjectEntries): v.GenericSchema {
  return v.lazy((output) => {
    const { values } = Object(output) as { values?: unknown };
    return v.object({
      values: complexListShape(),
      ...fields(Array.isArray(values) ? values.length : undefined),
    });
  });
}
