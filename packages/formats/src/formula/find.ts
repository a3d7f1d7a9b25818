// Tells a formula from a list of numbers. Parsing it is left to the call that receives it.
import { isLookalike, isMissingValue, readNumber, readPlainNumber } from "../table/number.ts";
import { splitAtSpaces } from "../table/split.ts";
import { variablesIn, withoutNames } from "./names.ts";

const OPERATOR = /[\^*+²³⁴-⁹]|[\p{L})] *[-−] *[\d.]|[ \d)][-−] *\p{L}(?!\p{L})/u;
const PROSE = /\p{L}{3}[:,]? +\(?\p{L}{2}/u;
const CONTINUES = /^[-+−*=(]/;
const UNFINISHED = /(?:[-+−*=(\\]|\.\.\.)$/;
const ASSIGNMENT = /^[\w.]+ *(?::?=|<-)/;

const isNumber = (cell: string): boolean => readNumber(cell) !== undefined || isMissingValue(cell);

/** A list with one mistyped entry is still one, so that the message can name that entry. */
function isMistypedList(cells: readonly string[], line: string): boolean {
  const odd = cells.filter((cell) => !isNumber(cell));
  if (odd.length !== 1 || cells.length < 2) return false;
  return (
    isLookalike(odd[0]) ||
    (cells.length > 2 &&
      /^[-+−]?[\d.]/.test(odd[0]) &&
      !line.includes("^") &&
      variablesIn(line) === undefined)
  );
}

function isList(line: string): boolean {
  const values = line.replace(ASSIGNMENT, "").trim();
  if (/^[[{][^]*[\]}](?:\.?'|\.T)?$|^(?:[\w.]+\( *)+[[{][^]*\)/.test(values)) return true;
  if (/^(?:[\w.]+\()?[[{][-\d\s.]*$/.test(values)) return true;
  if (/[,;]/.test(line))
    return !/\p{L}(?:\^|\*\*|[²³]| [-+−] )/u.test(line.replace(/\d ?\*\^|[ijI]\b|(?<![a-z])pi/g, ""));
  const cells = splitAtSpaces(values);
  return (cells.every(isNumber) || isMistypedList(cells, values)) && (values === line || cells.length > 1);
}

/** The formula that the lines hold, perhaps under a title or broken over lines; else `undefined`. */
export function findFormula(content: readonly string[], curve = false): string | undefined {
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
  const text = withoutNames(lines.map((line) => line.replace(/(?:\\|\.\.\.)$/, "")).join(" "), curve);
  // One constant is a formula, since its letter may be meant as the variable: j^2-2.
  const isLoneConstant = readPlainNumber(text.trim()) === undefined && readNumber(text.trim()) !== undefined;
  return isList(text.trim()) && !isLoneConstant ? undefined : text;
}
