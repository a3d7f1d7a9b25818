import { POLYNOMIAL_LIMITS } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";

/** Many real polynomials of one degree, as consecutive rows of `degree + 1` numbers. */
export type BatchInput =
  | {
      /** Each row has its constant term first. */
      readonly ascending: ArrayLike<number>;
      readonly degree: number;
    }
  | {
      /** Each row has its highest power first. */
      readonly descending: ArrayLike<number>;
      readonly degree: number;
    };

/** The ends of a closed interval, which may be infinite. */
export type Ends = readonly [low: number, high: number];

/** `degree` slots to each row, its roots repeated by multiplicity and sorted; unused slots hold NaN. */
export interface BatchRoots {
  re: Float64Array;
  /** With `within`, every slot holds 0. */
  im: Float64Array;
  /** The number of roots of each row, or −1 if it is zero, not finite or unconverged. */
  count: Int32Array;
  /** With `certify`: each disc is proved to hold its root. */
  radius?: Float64Array;
}

/** Checked rows, and where their roots go. */
export interface Rows {
  /** Consecutive rows of `degree + 1` numbers, as the caller gave them. */
  readonly coefficients: Float64Array;
  /** Whether each row has its highest power first. */
  readonly descending: boolean;
  readonly degree: number;
  /** Only the real roots between these ends are wanted. `out.im` then holds zeros, and stays so. */
  readonly within?: Ends | undefined;
  readonly out: BatchRoots;
}

/** Copies a row into `p`, constant term first. Returns its true degree, or −1 if it is zero or not finite. */
export function copyRow({ coefficients, descending, degree }: Rows, row: number, p: Float64Array): number {
  const first = row * (degree + 1);
  let top = -1;
  let finite = true;
  for (let k = 0; k <= degree; k++) {
    p[k] = coefficients[first + (descending ? degree - k : k)];
    if (p[k] !== 0) top = k;
    finite &&= Number.isFinite(p[k]);
  }
  return finite ? top : -1;
}

/** Empties the slots of a row, and sets its count. */
export function clearRow({ degree, within, out }: Rows, row: number, count: number): void {
  for (let slot = row * degree; slot < (row + 1) * degree; slot++) {
    out.re[slot] = NaN;
    if (!within) out.im[slot] = NaN;
    if (out.radius) out.radius[slot] = NaN;
  }
  out.count[row] = count;
}

/** Adds a root to those that a row has so far, in order. */
export function insertRoot({ degree, out }: Rows, row: number, x: number, y: number, distance: number): void {
  const { re, im, radius } = out;
  const first = row * degree;
  let slot = first + out.count[row]++;
  for (; slot > first && (re[slot - 1] > x || (re[slot - 1] === x && im[slot - 1] > y)); slot--) {
    re[slot] = re[slot - 1];
    im[slot] = im[slot - 1];
    if (radius) radius[slot] = radius[slot - 1];
  }
  re[slot] = x;
  im[slot] = y;
  if (radius) radius[slot] = distance;
}

/** 2 GiB for each array of the result. */
const MOST_NUMBERS = 2 ** 28;

function checkShape(input: unknown): { list: ArrayLike<unknown>; name: string; degree: number } {
  if (typeof input !== "object" || input === null || Array.isArray(input) || ArrayBuffer.isView(input)) {
    throw invalid(
      `A batch must be { ascending, degree } or { descending, degree }, not ${describeValue(input)}.`,
    );
  }
  const { ascending, descending, degree, ...rest } = input as Record<string, unknown>;
  if (ascending !== undefined && descending !== undefined)
    throw invalid("A batch has either ascending or descending, not both.");
  const [name, given] = descending === undefined ? ["ascending", ascending] : ["descending", descending];
  const [extra] = Object.keys(rest);
  if (extra) throw invalid(`A batch is { ${name}, degree } and cannot have ${describeValue(extra)}.`);
  if (typeof degree !== "number" || !Number.isInteger(degree) || degree < 1) {
    throw invalid(`The degree of a batch must be a whole number, 1 or more, not ${describeValue(degree)}.`);
  }
  if (degree > POLYNOMIAL_LIMITS.degree) {
    throw new RootsmithError(
      "limit-exceeded",
      `The degree is ${degree}, and the limit is ${POLYNOMIAL_LIMITS.degree}.`,
    );
  }
  if (!Array.isArray(given) && !(ArrayBuffer.isView(given) && "length" in given)) {
    throw invalid(`${name} must be one flat list of numbers, not ${describeValue(given)}.`);
  }
  const list = given as ArrayLike<unknown>;
  if (list.length > MOST_NUMBERS) {
    throw new RootsmithError(
      "limit-exceeded",
      `The batch has ${list.length} numbers, and the limit is ${MOST_NUMBERS}. Split it.`,
    );
  }
  if (list.length % (degree + 1) !== 0) {
    throw invalid(
      `${name} has ${list.length} numbers, which is no whole number of rows of degree + 1 = ${degree + 1}.`,
    );
  }
  return { list, name, degree };
}

function asDoubles(list: ArrayLike<unknown>, name: string, degree: number): Float64Array {
  if (list instanceof Float64Array) return list;
  if (list instanceof Float32Array) return new Float64Array(list);
  const doubles = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (typeof value !== "number") {
      const place = `${name}[${i}], in row ${Math.floor(i / (degree + 1))},`;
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

/** The options of `rootsBatch` that say what is wanted, and where. */
export interface RowOptions {
  /** Default false. True adds a proved `radius` to each root. */
  readonly certify?: boolean | undefined;
  /** Only the real roots from the first number to the second, both included. An end may be infinite. */
  readonly within?: Ends | undefined;
  /** Buffers of the right lengths to fill, such as an earlier result. */
  readonly into?: BatchRoots | undefined;
}

/** Checks a batch and the caller's buffers, or makes buffers of the kind given. @internal */
export function readRows(
  input: unknown,
  { certify = false, within, into }: RowOptions,
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): Rows {
  const { list, name, degree } = checkShape(input);
  const rows = list.length / (degree + 1);
  const given = into && checkBuffers(into, rows * degree, rows, certify);
  const coefficients = asDoubles(list, name, degree);
  const problem = { coefficients, descending: name === "descending", degree, within };
  if (given) {
    checkApart([coefficients, given.re, given.im, given.count, ...(given.radius ? [given.radius] : [])]);
    if (within) given.im.fill(0);
    return { ...problem, out: given };
  }
  const slots = (): Float64Array => new Float64Array(new Memory(8 * rows * degree));
  const out: BatchRoots = { re: slots(), im: slots(), count: new Int32Array(new Memory(4 * rows)) };
  if (certify) out.radius = slots();
  return { ...problem, out };
}
