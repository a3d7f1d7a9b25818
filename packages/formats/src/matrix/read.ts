import { checkReadOptions, type ReadOptions } from "../polynomial/options.ts";
import { inOrder, settleOrder } from "../polynomial/order.ts";
import { readTable } from "../table/table.ts";
import { decodeText } from "../text/decode.ts";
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
  checkReadOptions(options);
  const { name = "", columns } = options;
  if (columns) throw badFile("--columns does not apply to matrices.");
  const text = decodeText(content);
  if (/\.mtx$/i.test(name) || looksLikeMatrixMarket(text))
    return { matrices: [readMatrixMarket(text)], title: "" };
  if (/\.json$/i.test(name) || JSON_OBJECT.test(text) || (NESTED_LIST.test(text) && isJson(text)))
    return { json: readJson(text) };
  const table = readTable(text, options);
  return { matrices: readGrids(table), title: table.title };
}

/**
 * Reads one square matrix from Matrix Market, JSON, or a table such as CSV. Numbers stay text, so nothing is rounded.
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
