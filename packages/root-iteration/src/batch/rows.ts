import { POLYNOMIAL_LIMITS } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";

/** Many real polynomials of one degree. */
export interface BatchInput {
  /** Consecutive rows of `degree + 1` numbers, each with its constant term first. */
  readonly ascending: ArrayLike<number>;
  readonly degree: number;
}

/** `degree` slots to each row, its roots repeated by multiplicity and sorted; unused slots hold NaN. */
export interface BatchRoots {
  re: Float64Array;
  im: Float64Array;
  /** The number of roots of each row, or −1 if it is zero, not finite or unconverged. */
  count: Int32Array;
  /** With `certify`: each disc is proved to hold its root. */
  radius?: Float64Array;
}

/** Checked rows, and where their roots go. */
export interface Rows {
  readonly ascending: Float64Array;
  readonly degree: number;
  readonly out: BatchRoots;
}

/** 2 GiB for each array of the result. */
const MOST_NUMBERS = 2 ** 28;

function checkShape(input: unknown): { list: ArrayLike<unknown>; degree: number } {
  if (typeof input !== "object" || input === null || Array.isArray(input) || ArrayBuffer.isView(input)) {
    throw invalid(`A batch must be { ascending, degree }, not ${describeValue(input)}.`);
  }
  const { ascending, degree, ...rest } = input as Record<string, unknown>;
  const [extra] = Object.keys(rest);
  if (extra) throw invalid(`A batch is { ascending, degree } and cannot have ${describeValue(extra)}.`);
  if (typeof degree !== "number" || !Number.isInteger(degree) || degree < 1) {
    throw invalid(`The degree of a batch must be a whole number, 1 or more, not ${describeValue(degree)}.`);
  }
  if (degree > POLYNOMIAL_LIMITS.degree) {
    throw new RootsmithError(
      "limit-exceeded",
      `The degree is ${degree}, and the limit is ${POLYNOMIAL_LIMITS.degree}.`,
    );
  }
  if (!Array.isArray(ascending) && !(ArrayBuffer.isView(ascending) && "length" in ascending)) {
    throw invalid(`ascending must be one flat list of numbers, not ${describeValue(ascending)}.`);
  }
  const list = ascending as ArrayLike<unknown>;
  if (list.length > MOST_NUMBERS) {
    throw new RootsmithError(
      "limit-exceeded",
      `The batch has ${list.length} numbers, and the limit is ${MOST_NUMBERS}. Split it.`,
    );
  }
  if (list.length % (degree + 1) !== 0) {
    throw invalid(
      `ascending has ${list.length} numbers, which is no whole number of rows of degree + 1 = ${degree + 1}.`,
    );
  }
  return { list, degree };
}

function asDoubles(list: ArrayLike<unknown>, degree: number): Float64Array {
  if (list instanceof Float64Array) return list;
  const doubles = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (typeof value !== "number") {
      const place = `ascending[${i}], in row ${Math.floor(i / (degree + 1))},`;
      throw invalid(`${place} is ${describeValue(value)}. A batch takes one flat list of real numbers.`);
    }
    doubles[i] = value;
  }
  return doubles;
}

function checkBuffers(into: BatchRoots, slots: number, rows: number, certify: boolean): BatchRoots {
  const names = certify ? (["re", "im", "count", "radius"] as const) : (["re", "im", "count"] as const);
  for (const name of names) {
    const [kind, length] = name === "count" ? [Int32Array, rows] : [Float64Array, slots];
    const buffer = into[name];
    if (!(buffer instanceof kind) || buffer.length !== length) {
      const found = ArrayBuffer.isView(buffer)
        ? `a ${buffer.constructor.name} of ${buffer.length}`
        : describeValue(buffer);
      throw invalid(`into.${name} must be a ${kind.name} of length ${length}, not ${found}.`);
    }
  }
  const { re, im, count, radius } = into;
  return certify ? { re, im, count, radius } : { re, im, count };
}

function checkApart(arrays: readonly ArrayBufferView[]): void {
  const overlap = (a: ArrayBufferView, b: ArrayBufferView): boolean =>
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < a.byteOffset + a.byteLength;
  if (arrays.some((a, i) => arrays.slice(0, i).some((b) => overlap(a, b)))) {
    throw invalid("The buffers of into must not overlap each other or the coefficients.");
  }
}

/** Checks a batch and the caller's buffers, or makes buffers of the kind given. @internal */
export function readRows(
  input: unknown,
  { certify = false, into }: { readonly certify?: boolean | undefined; readonly into?: BatchRoots | undefined },
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): Rows {
  const { list, degree } = checkShape(input);
  const rows = list.length / (degree + 1);
  const given = into && checkBuffers(into, rows * degree, rows, certify);
  const ascending = asDoubles(list, degree);
  if (given) {
    checkApart([ascending, given.re, given.im, given.count, ...(given.radius ? [given.radius] : [])]);
    return { ascending, degree, out: given };
  }
  const slots = (): Float64Array => new Float64Array(new Memory(8 * rows * degree));
  const out: BatchRoots = { re: slots(), im: slots(), count: new Int32Array(new Memory(4 * rows)) };
  if (certify) out.radius = slots();
  return { ascending, degree, out };
}
