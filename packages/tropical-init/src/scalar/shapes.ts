// Schemas for the outputs of the stages that work on points.
import * as v from "valibot";

/** The schema of a `Float64Array` of this length. */
export function doublesShape(length: number): v.GenericSchema {
  return v.custom((x) => x instanceof Float64Array && x.length === length, `not a Float64Array of ${length}`);
}

/** The schema of `count` points, with further fields. */
export function pointsShape(count: number, others?: v.ObjectEntries): v.GenericSchema {
  return v.object({ re: doublesShape(count), im: doublesShape(count), ...others }, "not an object");
}

/** The schema of a list that passes a test entry by entry, and has this length if one is given. */
export function listShape<Entry>(
  what: string,
  test: (entry: Entry) => boolean,
  length?: number,
): v.GenericSchema<Entry[]> {
  return v.custom<Entry[]>(
    (list) =>
      Array.isArray(list) &&
      list.length === (length ?? list.length) &&
      (list as Entry[]).every((entry) => entry !== null && entry !== undefined && test(entry)),
    `not a list of ${length === undefined ? "" : `${length} `}${what}`,
  );
}
