import { matrixOf } from "../arrays/array.ts";
import type { ReadOptions } from "../options.ts";
import { inOrder, settleOrder } from "../polynomial/order.ts";
import { readSource } from "../source.ts";
import { readTable } from "../table/table.ts";
import { badFile } from "../text/errors.ts";
import { readJson } from "../text/json.ts";
import { readGrids } from "./grid.ts";
import { looksLikeMatrixMarket, readMatrixMarket } from "./matrix-market.ts";
import type { MatrixData, MatrixPolynomialData } from "./types.ts";

const JSON_OBJECT = /^\s*(?:\[\s*)?\{\s*"/;
const NESTED_LIST = /^\s*\[\s*\[/;

/** What a file holds: a JSON value, or matrices and the text above them. */
type Content = { json: unknown } | { matrices: MatrixData[]; title: string };

/** numpy prints nested lists that are not JSON. */
function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function readContent(content: Uint8Array | string, options: ReadOptions): Content {
  const source = readSource(content, options);
  if (source.array) return { matrices: [matrixOf(source.array)], title: "" };
  if (options.columns) throw badFile("--columns does not apply to matrices.");
  const { text, name } = source;
  if (/\.mtx$/i.test(name) || looksLikeMatrixMarket(text))
    return { matrices: [readMatrixMarket(text)], title: "" };
  if (/\.json$/i.test(name) || JSON_OBJECT.test(text) || (NESTED_LIST.test(text) && isJson(text)))
    return { json: readJson(text) };
  // On one line a semicolon ends a row, as in MATLAB: no square matrix has just one.
  const oneLine = /^[^\n[\]{}]*\d[ ,]+[^\n;[\]{}]*;[^\n[\]{}]*$/.test(text.trim());
  const table = readTable(oneLine ? text.trim().replace(/^(\w+ *=)?(.*?);?$/, "$1[$2]") : text, options);
  if (table.wrapper) throw badFile(`${table.wrapper.name}(…) makes a polynomial, not a matrix.`);
  return { matrices: readGrids(table), title: table.title };
}

/**
 * Reads one matrix from Matrix Market, JSON, a table such as CSV, or a variable of numpy, MATLAB or Octave. Numbers in
 * text stay text, so nothing is rounded, but for a Matrix Market coordinate file above size 3000, which comes in doubles.
 *
 * @example
 * readMatrixFile("2,-1\n-1,2"); // [["2", "-1"], ["-1", "2"]]
 */
export function readMatrixFile(content: Uint8Array | string, options: ReadOptions = {}): MatrixData {
  const found = readContent(content, options);
  if ("json" in found) return found.json as MatrixData;
  if (found.matrices.length === 1) return found.matrices[0];
  throw badFile(`The file holds ${found.matrices.length} matrices, where one is expected.`);
}

function isRowOfNumbers(value: unknown): boolean {
  return Array.isArray(value) && value.some((item) => typeof item !== "object");
}

/**
 * Reads a matrix polynomial from one file: JSON, or a table with empty lines between the matrices. A bare list of
 * matrices needs `order`.
 *
 * @example
 * readMatrixPolynomialFile("[[[2]], [[1]]]", { order: "ascending" }); // { ascending: [[[2]], [[1]]] }
 */
export function readMatrixPolynomialFile(
  content: Uint8Array | string,
  options: ReadOptions = {},
): MatrixPolynomialData {
  const found = readContent(content, options);
  const list = "json" in found ? found.json : found.matrices;
  const isSparse = typeof list === "object" && list !== null && Object.hasOwn(list, "entries");
  if (!Array.isArray(list) && !isSparse) return list as MatrixPolynomialData;
  if (!Array.isArray(list) || list.length === 1 || isRowOfNumbers(list[0])) {
    throw badFile(
      "This is a single matrix, but a matrix polynomial has two or more. Give one file for each with --order, or use --mass and --stiffness.",
    );
  }
  return inOrder(list as MatrixData[], settleOrder(options.order, "title" in found ? found.title : ""));
}
