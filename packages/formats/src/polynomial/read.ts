import type { PolynomialInput } from "@rootsmith/polynomial";
import { contentLines, readTable } from "../table/table.ts";
import { decodeText } from "../text/decode.ts";
import { badFile } from "../text/errors.ts";
import { readJson } from "../text/json.ts";
import { readCoefficients } from "./coefficients.ts";
import { checkRoles } from "./columns.ts";
import { findFormula } from "./formula.ts";
import { checkReadOptions, type ReadOptions } from "./options.ts";
import { inOrder, settleOrder } from "./order.ts";
import { looksLikePol, readPol } from "./pol.ts";

/** What a file says. The call that takes `polynomial` checks it. */
export interface PolynomialFile {
  readonly polynomial: PolynomialInput;
  /** The number of decimal digits to which the coefficients are known, if the file states it. */
  readonly precision?: number;
}

const JSON_START = /^\s*(?:\[\s*)?\{\s*"[a-z]|^\s*"[^"\n]*"\s*$/i;

function fromJson(text: string, { order, columns }: ReadOptions): PolynomialInput {
  const value = readJson(text);
  if (!Array.isArray(value)) return value as PolynomialInput;
  if (columns) throw badFile("--columns does not apply to JSON, where a pair is always [re, im].");
  return inOrder(value, settleOrder(order, ""));
}

/**
 * Reads a formula, a list or table of coefficients, JSON, or an MPSolve `.pol` file. Numbers stay text,
 * so nothing is rounded. It never guesses: an ambiguous file is refused, with the option that settles it.
 *
 * @example
 * readPolynomialFile("power,coefficient\n2,1\n0,-1/4"); // { polynomial: { ascending: ["-1/4", "0", "1"] } }
 */
export function readPolynomialFile(content: Uint8Array | string, options: ReadOptions = {}): PolynomialFile {
  checkReadOptions(options);
  const { name = "", columns } = options;
  if (columns) checkRoles(columns);
  const text = decodeText(content);
  if (/\.pol$/i.test(name) || looksLikePol(text)) return readPol(text);
  const lines = contentLines(text);
  if (/\.json$/i.test(name) || JSON_START.test(text)) return { polynomial: fromJson(text, options) };
  return { polynomial: findFormula(lines) ?? readCoefficients(readTable(text, options), options) };
}
