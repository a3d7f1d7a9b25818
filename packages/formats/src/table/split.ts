// Cuts lines into cells.
import Papa from "papaparse";
import { isMeantAsNumber, readNumber } from "./number.ts";

/** A line of a table, cut into cells. */
export interface CellLine {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether an empty line comes directly before it. */
  readonly afterGap: boolean;
}

/** Stands for any run of white space. */
export const SPACE = " ";
const SEPARATORS = [";", "\t", "|", ",", SPACE];
const SAMPLED_LINES = 60;
const SAMPLED_CELLS = 1000;

/** Splits at white space, but keeps `1 + 2i`, `cos(pi / 5)`, PARI's `1.0 E-10` and `"two words"` whole. */
export function splitAtSpaces(line: string): string[] {
  const joined = line
    .replace(/[ \t]+/g, " ")
    .replace(/(?<=[\d.]) (?=[ij](?!\w)|E-?\d+(?![^ ]))/g, "")
    .replace(/(?<=[\d.]) (?=[IJ](?!\w))/g, "")
    .replace(/ ([-+−]) (?=[\d.e+*/(-]*(?:im|[ij])(?!\w))/gi, "$1")
    .replace(/(?<=[a-z]\()[^()]{1,100}(?=\))/g, (inner) => inner.replace(/ ?([-+*/^]) ?/g, "$1"));
  return (joined.match(/"[^"]*"|[^ ]+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, "$1").trim());
}

/** Splits a line by the quoting rules of CSV, and drops the empty cells at its end. */
export function splitLine(line: string, separator: string): string[] {
  if (separator === SPACE) return splitAtSpaces(line);
  // People put a space before a quote, and spreadsheets an equals sign.
  const cut = line.includes('"')
    ? Papa.parse<string[]>(line.replace(/(?<=^|[,;\t|]) *=?"/g, '"'), { delimiter: separator }).data[0]
    : line.split(separator);
  const cells = cut.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

function score(line: string, separator: string): number {
  const cells = splitLine(line, separator)
    .filter((cell) => cell !== "")
    .slice(0, SAMPLED_CELLS);
  const isPadded = /[;,]/.test(separator) && (line.endsWith(separator) || line.startsWith(separator));
  if (cells.length < (isPadded ? 1 : 2)) return 0;
  const numbers = cells.filter(
    (cell) => isMeantAsNumber(cell) && readNumber(cell.replace(/(?<=\d),(?=\d)/g, ".")),
  );
  return numbers.length === cells.length ? 2 : Math.min(numbers.length, 1);
}

/** The separator that cuts the most lines into numbers. */
export function findSeparator(lines: readonly string[], commaIsDecimal: boolean): string {
  const sample = lines.filter((line) => line !== "").slice(-SAMPLED_LINES);
  const candidates = SEPARATORS.filter((separator) => !(commaIsDecimal && separator === ","));
  const scores = candidates.map((separator) => sample.reduce((sum, line) => sum + score(line, separator), 0));
  const best = Math.max(...scores);
  if (best > 0) return candidates[scores.indexOf(best)];
  // One column. A comma still has to split, so that it is never taken for a decimal mark unasked.
  return commaIsDecimal ? "\t" : ",";
}
