import type { PolynomialInput } from "@rootsmith/polynomial";
import { listOf } from "../arrays/array.ts";
import { findFormula } from "../formula/find.ts";
import type { ReadOptions } from "../options.ts";
import { readSource } from "../source.ts";
import { readTable } from "../table/table.ts";
import { badFile } from "../text/errors.ts";
import { readJson } from "../text/json.ts";
import { contentLines } from "../text/lines.ts";
import { readCoefficients } from "./coefficients.ts";
import { checkRoles } from "./columns.ts";
import { inOrder, settleOrder } from "./order.ts";
import { looksLikePol, readPol } from "./pol.ts";
import { seriesOf } from "./series.ts";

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
 * Reads a formula, a list or table of coefficients, JSON, an MPSolve `.pol` file, or a variable of numpy, MATLAB or Octave.
 * Numbers in text stay text, so nothing is rounded. It never guesses: an ambiguous file is refused, with the option that settles it.
 *
 * @example
 * readPolynomialFile("power,coefficient\n2,1\n0,-1/4"); // { polynomial: { ascending: ["-1/4", "0", "1"] } }
 */
export function readPolynomialFile(content: Uint8Array | string, options: ReadOptions = {}): PolynomialFile {
  const source = readSource(content, options);
  if (source.array) {
    const list = listOf(source.array);
    return { polynomial: inOrder(list, settleOrder(options.order, "")) };
  }
  const { text, name } = source;
  if (options.columns) checkRoles(options.columns);
  if (/\.pol$/i.test(name) || looksLikePol(text)) return readPol(text);
  if (/\.json$/i.test(name) || JSON_START.test(text)) return { polynomial: fromJson(text, options) };
  const formula = findFormula(contentLines(text), options.curve);
  if (formula !== undefined) return { polynomial: formula };
  const table = readTable(text, options);
  const list = readCoefficients(table, options);
  return {
    polynomial:
      (table.wrapper && "ascending" in list ? seriesOf(list.ascending, table.wrapper) : undefined) ?? list,
  };
}

/** Reads a formula whose `y = …` is the equation of a curve. */
export const readCurve: typeof readPolynomialFile = (content, options) =>
  readPolynomialFile(content, { ...options, curve: true });
