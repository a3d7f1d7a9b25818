// MAT-files of level 5, as MATLAB and Octave write them with -v6 and -v7: a header, then tagged elements.
import { unzlib } from "../bytes.ts";
import { badFile } from "../text/errors.ts";
import { expandStarts, shapeOf, type Numbers, type NumericArray, type Variable } from "./array.ts";

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

type NumberType = (new (buffer: ArrayBuffer) => Numbers) & { readonly BYTES_PER_ELEMENT: number };

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  7: Float32Array,
  9: Float64Array,
  12: BigInt64Array,
  13: BigUint64Array,
};
const [SPARSE_CLASS, LAST_NUMERIC_CLASS] = [5, 15];
const OTHER_CLASSES: Partial<Record<number, string>> = { 1: "a cell array", 2: "a struct", 4: "text" };
const COMPLEX_FLAG = 0x800;
/** Enough of a compressed variable to hold its flags, dimensions and name. */
const NAME_BYTES = 1024;

const damaged = (): Error => badFile("The .mat file is damaged or cut short.");

/** Reads elements one after another. */
class Elements {
  private at = 0;
  private readonly bytes: Uint8Array;
  private readonly little: boolean;

  constructor(bytes: Uint8Array, little: boolean) {
    this.bytes = bytes;
    this.little = little;
  }

  get ended(): boolean {
    return this.at >= this.bytes.length;
  }

  /** With `partly`, an element that runs past the end is cut there. */
  next(partly = false): Element {
    const { bytes, at, little } = this;
    if (at + 8 > bytes.length) throw damaged();
    const view = new DataView(bytes.buffer, bytes.byteOffset + at, 8);
    const tag = view.getUint32(0, little);
    // Up to four bytes share the eight of their tag.
    const small = tag >>> 16 !== 0;
    const [type, size, start] = small
      ? [tag & 0xffff, tag >>> 16, at + 4]
      : [tag, view.getUint32(4, little), at + 8];
    if (small ? size > 4 : start + size > bytes.length && !partly) throw damaged();
    this.at = small ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
    return { type, data: bytes.subarray(start, start + size) };
  }

  /** The next element's numbers, or the first `most` of them. */
  numbers(most = Infinity): Numbers {
    const { type, data } = this.next();
    const Type = NUMBER_TYPES[type];
    if (!Type || data.length % Type.BYTES_PER_ELEMENT !== 0) throw damaged();
    const width = Type.BYTES_PER_ELEMENT;
    const copy = new Uint8Array(data.subarray(0, Math.min(data.length, most * width)));
    for (let at = 0; !this.little && at < copy.length; at += width) copy.subarray(at, at + width).reverse();
    return new Type(copy.buffer);
  }
}

function readHead(parts: Elements): { flags: number; dimensions: number[]; name: string } {
  const flags = Number(parts.numbers()[0]);
  // An object, such as a string or a table, has its name in the place of the dimensions.
  const dimensions =
    (flags & 0xff) > LAST_NUMERIC_CLASS + 1 ? [] : Array.from(parts.numbers(64) as ArrayLike<number>, Number);
  return { flags, dimensions, name: String.fromCharCode(...parts.next().data.subarray(0, 256)) };
}

function readArray(parts: Elements): NumericArray {
  const { flags, dimensions, name } = readHead(parts);
  const kind = flags & 0xff;
  if (kind < SPARSE_CLASS || kind > LAST_NUMERIC_CLASS) {
    throw badFile(
      `The variable ${name} is ${OTHER_CLASSES[kind] ?? "an object"}. Put each matrix in a variable of its own, and use save -v7.`,
    );
  }
  const { rows, columns } = shapeOf(dimensions);
  const values = (count?: number): Pick<NumericArray, "re" | "im"> => ({
    re: parts.numbers(count),
    im: flags & COMPLEX_FLAG ? parts.numbers(count) : undefined,
  });
  if (kind !== SPARSE_CLASS) return { rows, columns, ...values() };
  // There may be room for more entries than are used.
  const rowOf = parts.numbers();
  if (!(rowOf instanceof Int32Array)) throw damaged();
  const owners = expandStarts(parts.numbers(), columns, rowOf.length);
  return {
    rows,
    columns,
    places: { rows: rowOf.subarray(0, owners.length), columns: owners },
    ...values(owners.length),
  };
}

export function matVariables(bytes: Uint8Array): Variable[] {
  const order = String.fromCharCode(...bytes.subarray(HEADER_BYTES - 2, HEADER_BYTES));
  if (order !== "IM" && order !== "MI") throw damaged();
  const little = order === "IM";
  const variables: Variable[] = [];
  for (const elements = new Elements(bytes.subarray(HEADER_BYTES), little); !elements.ended;) {
    const element = elements.next();
    const open = (enough?: number): Elements => {
      const { type, data } =
        element.type === COMPRESSED
          ? new Elements(unzlib(element.data, enough), little).next(enough !== undefined)
          : element;
      if (type !== MATRIX) throw damaged();
      return new Elements(data, little);
    };
    // MATLAB keeps the data of objects in a last element without a name.
    const { name } = readHead(open(NAME_BYTES));
    if (name !== "") variables.push({ name, read: () => readArray(open()) });
  }
  return variables;
}
