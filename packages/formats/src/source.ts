// The first step of every reader: from a file's content to an array of binary numbers, or to text. A format is known
// by its signature, before any table reader sees it.
import { chooseVariable, type NumericArray, type Variable } from "./arrays/array.ts";
import { matVariables } from "./arrays/mat.ts";
import { npzVariables, readNpy } from "./arrays/numpy.ts";
import { looksLikeOctave, octaveVariables } from "./arrays/octave.ts";
import { gunzip, isGzip, startsWith } from "./bytes.ts";
import { looksLikeMatrixMarket } from "./matrix/matrix-market.ts";
import { checkReadOptions, type ReadOptions } from "./options.ts";
import { checkContent, decodeText } from "./text/decode.ts";
import { badFile } from "./text/errors.ts";
import { unpasted } from "./text/paste.ts";

/** What a file holds. `name` is the file's, without `.gz`. */
export type Source =
  | { readonly array: NumericArray }
  | { readonly array?: undefined; readonly text: string; readonly name: string };

function refusal(kind: string): () => never {
  return () => {
    throw badFile(`The file is ${kind}.`);
  };
}

const BINARY_KINDS: readonly (readonly [signature: string, variables: (bytes: Uint8Array) => Variable[]])[] =
  [
    ["MATLAB 5.0 MAT", matVariables],
    ["\x93NUMPY", (bytes) => [{ name: "array", read: () => readNpy(bytes) }]],
    ["PK\x03\x04", npzVariables],
    ["MATLAB 7.3 MAT", /* @__PURE__ */ refusal("a .mat file of version 7.3. Save it with save -v7")],
    ["\x89HDF", /* @__PURE__ */ refusal("in HDF5. Save it with save -v7, or numpy.save")],
    ["Octave-1-", /* @__PURE__ */ refusal("in Octave's binary format. Save it with save -v7")],
    ["\xd0\xcf\x11\xe0", /* @__PURE__ */ refusal("an Excel workbook. Save the sheet as CSV")],
  ];

/** Version 4 has no signature: it starts with five small integers, a type, two dimensions, a flag and the length of a name. */
function isOldMat(bytes: Uint8Array): boolean {
  if (bytes.length < 22) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, 20);
  return [true, false].some(
    (little) =>
      view.getUint32(0, little) < 1053 &&
      view.getUint32(12, little) < 2 &&
      (view.getUint32(16, little) - 2) >>> 0 < 63,
  );
}

const readerOf = (bytes: Uint8Array): ((bytes: Uint8Array) => Variable[]) | undefined =>
  BINARY_KINDS.find(([signature]) => startsWith(bytes, signature))?.[1] ??
  (isOldMat(bytes) ? refusal("a .mat file of version 4. Save it with save -v7") : undefined);

/** Whether a file that starts with these bytes is no text. */
export const isBinary = (bytes: Uint8Array): boolean => isGzip(bytes) || readerOf(bytes) !== undefined;

export function readSource(content: Uint8Array | string, options: ReadOptions): Source {
  checkReadOptions(options);
  checkContent(content);
  const { name = "", variable, columns } = options;
  const chosen = (variables: readonly Variable[]): Source => {
    if (columns) throw badFile("--columns applies to tables, not to the variables of this file.");
    return { array: chooseVariable(variables, variable) };
  };
  const unpacked = typeof content !== "string" && isGzip(content) ? gunzip(content) : content;
  const binary = typeof unpacked === "string" ? undefined : readerOf(unpacked)?.(unpacked);
  if (binary) return chosen(binary);
  const text = decodeText(unpacked);
  if (looksLikeOctave(text)) return chosen(octaveVariables(text));
  if (variable !== undefined) throw badFile(`The file has no variables, so it has none named "${variable}".`);
  return { text: looksLikeMatrixMarket(text) ? text : unpasted(text), name: name.replace(/\.gz$/i, "") };
}
