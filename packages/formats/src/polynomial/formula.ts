// Tells a formula from a list of numbers. Parsing it is left to the call that receives it.
import { isMissingValue, readNumber } from "../table/number.ts";
import { splitAtSpaces } from "../table/split.ts";

const OPERATOR = /[\^*+²³⁴-⁹]|[\p{L})] *[-−] *[\d.]|[ \d)][-−] *\p{L}(?!\p{L})/u;
const PROSE = /\p{L}{3}[:,]? +\(?\p{L}{2}/u;
const CONTINUES = /^[-+−*=(]/;
const UNFINISHED = /(?:[-+−*=(\\]|\.\.\.)$/;
const ASSIGNMENT = /^[\w.]+ *(?::?=|<-)/;
/** `p(x) =` names the polynomial. A bare `y =` stays, since it may be the equation of a curve. */
const DEFINITION = /^(\p{L})[([](?!\1)(\p{L}+)_?[)\]] *:?=(?=.*\2)/u;

const isNumber = (cell: string): boolean => readNumber(cell) !== undefined || isMissingValue(cell);

function isList(line: string): boolean {
  const values = line.replace(ASSIGNMENT, "").trim();
  if (/^(?:[\w.]+\()?[[{][^]*[\]}][)']?$/.test(values)) return true;
  if (/^[[{][-\d\s.]*$/.test(values)) return true;
  if (/[,;]/.test(line)) return !/\p{L}(?:\^|\*\*|[²³]| [-+−] )/u.test(line.replace(/\d ?\*\^|[ijI]\b/g, ""));
  const cells = splitAtSpaces(values);
  return cells.every(isNumber) && (values === line || cells.length > 1);
}

/** The formula that the lines hold, perhaps under a title or broken over lines; else `undefined`. */
export function findFormula(content: readonly string[]): string | undefined {
  const filled = content.filter((line) => line !== "");
  const isTitle = (line: string): boolean => PROSE.test(line) || /^[\p{L} ]{4,}:?$/u.test(line);
  // A lone word is the header of a table without rows, not a variable.
  if (filled.length === 1 && /^"?\p{L}\w+"?$/u.test(filled[0])) return undefined;
  const start = filled.length === 1 ? 0 : filled.findIndex((line) => !isTitle(line));
  if (start < 0) return undefined;
  const lines = filled.slice(start);
  const isOneLine = lines.length === 1;
  if (!(isOneLine && start === 0) && !OPERATOR.test(lines[0]) && !UNFINISHED.test(lines[0])) return undefined;
  if (!lines.every((line, k) => k === 0 || CONTINUES.test(line) || UNFINISHED.test(lines[k - 1])))
    return undefined;
  // The lines of a column of negative numbers start with an operator too.
  if (!isOneLine && (lines.slice(0, -1).some(isList) || /^\w+ =$/.test(lines[0]))) return undefined;
  const text = lines
    .map((line) => line.replace(/(?:\\|\.\.\.)$/, ""))
    .join(" ")
    .replace(/;$/, "");
  // Spaces in place of the name keep the columns of error messages right.
  return isList(text) ? undefined : text.replace(DEFINITION, (name) => " ".repeat(name.length));
}
