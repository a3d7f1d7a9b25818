// The coefficients as the caller wrote them, for the questions that their nearest doubles cannot answer.
import { UNIT_ROUNDOFF, zeros, type Matrix } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar } from "@rootsmith/polynomial";
import { RoundingEvidence, readFineScalar } from "@rootsmith/polynomial/internal";

/** Calls `take` with each entry of one coefficient, until that returns true. Entries at one place add up. */
export interface EntryWalk {
  (take: (row: number, col: number, value: unknown) => boolean): void;
  /** True if each place has one entry, which is a double. It saves a walk. */
  readonly isHeld?: () => boolean;
}

/** The entries of a matrix that library code has computed. */
export function walkOf({ rows, re, im }: Matrix): EntryWalk {
  return (take) => void re.some((x, p) => take(p % rows, Math.floor(p / rows), im ? [x, im[p]] : x));
}

function partsOf(value: unknown): unknown[] {
  return typeof value === "object" && value !== null ? Object.values(value) : [value];
}

/** Whether the entries look exact, by the rule of `roots`. A constant such as π counts as rounded. */
export function looksExact(source: readonly EntryWalk[]): boolean {
  const evidence = new RoundingEvidence();
  let irrational = false as boolean;
  const weigh = (part: unknown): boolean => {
    if (typeof part === "string") {
      evidence.addText(part);
      irrational ||= !Number(part) && part !== "0" && readFineScalar(part, "an entry").error.numerator !== 0n;
    } else if (typeof part === "number" && part !== (part | 0)) evidence.addDouble(part);
    return irrational || evidence.looks === "rounded";
  };
  for (const walk of source)
    walk((_row, _col, value) => (typeof value === "object" ? partsOf(value).some(weigh) : weigh(value)));
  return !irrational && evidence.looks === "exact";
}

const isDouble = (part: unknown): boolean =>
  typeof part === "number" || (typeof part === "string" && /^[+-]?\d{1,15}$/.test(part));

const isHeld = (value: unknown): boolean =>
  typeof value === "number" || (Array.isArray(value) ? value : partsOf(value)).every(isDouble);

/** Bounds on how far rounding text and adding up entries moved each place of a coefficient; absent if nothing did. */
export function readingErrors(walk: EntryWalk, size: number): Matrix | undefined {
  if (walk.isHeld?.()) return undefined;
  const roundings = new Int32Array(size * size).fill(-1);
  let rounded = 0;
  walk((i, j, value) => {
    rounded += roundings[i + j * size] += isHeld(value) ? 1 : 2;
    return false;
  });
  if (rounded === 0) return undefined;
  const errors = zeros(size, size);
  walk((i, j, value) => {
    const p = i + j * size;
    if (roundings[p] === 0) return false;
    const modulus =
      typeof value === "string" && Number(value)
        ? Math.abs(Number(value))
        : abs(readDoubleScalar(value, "an entry"));
    errors.re[p] += roundings[p] * (1.01 * UNIT_ROUNDOFF * modulus + 2 * Number.MIN_VALUE);
    return false;
  });
  return errors;
}

/** Whether doubles hold every entry as it was written. */
export function heldByDoubles(source: readonly EntryWalk[]): boolean {
  let held = true;
  for (const walk of source) walk((_row, _col, value) => !(held &&= isHeld(value)));
  return held;
}
