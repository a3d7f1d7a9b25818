// numpy's .npy and .npz files, and the .npz of a SciPy sparse matrix.
import { unzipSync } from "fflate";
import { parse } from "npyjs";
import { checkFileSize, MOST_COMPRESSION, unlessDamaged } from "../bytes.ts";
import { badFile } from "../text/errors.ts";
import { expandStarts, shapeOf, toDoubles, type Numbers, type NumericArray, type Variable } from "./array.ts";

/** The types that npyjs reads right. */
const TYPE = /'descr'\s*:\s*'(?:[<|](?:[iu][1248]|f[248]|c8|c16)'|([^']*))/;
const SPARSE_PARTS = ["data", "shape", "format"];

function parseNpy(bytes: Uint8Array): {
  data: Numbers;
  shape: number[];
  dtype: string;
  fortranOrder: boolean;
} {
  const match = TYPE.exec(String.fromCharCode(...bytes.subarray(0, 256)));
  if (!match || match.at(1) !== undefined) {
    throw badFile(
      `The array's type${match ? ` ${JSON.stringify(match[1].slice(0, 12))}` : ""} is not supported. Save it after .astype(float) or .astype(complex).`,
    );
  }
  return unlessDamaged(
    ".npy file",
    () => parse(new Uint8Array(bytes).buffer) as unknown as ReturnType<typeof parseNpy>,
  );
}

export function readNpy(bytes: Uint8Array): NumericArray {
  const { data, shape, dtype, fortranOrder } = parseNpy(bytes);
  const part = (offset: number): Float64Array =>
    Float64Array.from({ length: data.length >> 1 }, (_, k) => Number(data[2 * k + offset]));
  return {
    ...shapeOf(shape),
    byRows: !fortranOrder,
    ...(dtype.startsWith("c") ? { re: part(0), im: part(1) } : { re: data }),
  };
}

function readSparse(member: (name: string) => Uint8Array): NumericArray {
  const whole = (name: string): Int32Array => new Int32Array(toDoubles(parseNpy(member(name)).data));
  const { rows, columns } = shapeOf([...toDoubles(parseNpy(member("shape")).data)]);
  const { re, im } = readNpy(member("data"));
  const format = String.fromCharCode(...member("format").subarray(-3));
  if (format === "coo")
    return { rows, columns, re, im, places: { rows: whole("row"), columns: whole("col") } };
  if (format !== "csr" && format !== "csc")
    throw badFile("This sparse format is not supported. Save the matrix after .tocsr().");
  const [owners, others] = [
    expandStarts(whole("indptr"), format === "csr" ? rows : columns, re.length),
    whole("indices"),
  ];
  return {
    rows,
    columns,
    re,
    im,
    places: format === "csr" ? { rows: owners, columns: others } : { rows: others, columns: owners },
  };
}

export function npzVariables(bytes: Uint8Array): Variable[] {
  const unzip = (
    filter: (file: { name: string; size: number; originalSize: number }) => boolean,
  ): Partial<Record<string, Uint8Array>> => unlessDamaged("zip archive", () => unzipSync(bytes, { filter }));
  const names: string[] = [];
  unzip(({ name }) => {
    // A directory has at least 46 bytes for each file.
    if (names.push(name) > bytes.length / 46) throw new Error("too many files");
    return false;
  });
  if (!names.every((name) => name.endsWith(".npy")))
    throw badFile("The file is a workbook or a zip archive. Save the sheet as CSV.");
  const member = (name: string): Uint8Array => {
    const found = unzip((file) => {
      if (file.name !== `${name}.npy`) return false;
      if (file.size > bytes.length || file.originalSize > MOST_COMPRESSION * file.size)
        throw new Error("a size in its directory is impossible");
      checkFileSize(file.originalSize, "Unpacked, the array");
      return true;
    })[`${name}.npy`];
    if (found) return found;
    throw badFile(`The sparse matrix lacks its part "${name}".`);
  };
  if (SPARSE_PARTS.every((part) => names.includes(`${part}.npy`)))
    return [{ name: "matrix", read: () => readSparse(member) }];
  return names
    .map((file) => file.slice(0, -".npy".length))
    .map((name) => ({ name, read: () => readNpy(member(name)) }));
}
