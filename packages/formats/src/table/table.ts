import { describeValue } from "@rootsmith/strategy/internal";
import type { TableOptions } from "../options.ts";
import { badFile } from "../text/errors.ts";
import { COMMENT_START, contentLines, isComment, withWholeRecords } from "../text/lines.ts";
import { hasBrackets, readBrackets } from "./brackets.ts";
import { findDecimalMark, withDecimalPoint, type DecimalMark } from "./decimal-mark.ts";
import { findData } from "./layout.ts";
import { isMatlabDisplay, readMatlabDisplay } from "./matlab-display.ts";
import { isMeantAsNumber, negated, readNumber, type NumberText } from "./number.ts";
import { SPACE, findSeparator, splitLine, type CellLine } from "./split.ts";
import type { Wrapper } from "./wrappers.ts";

/** A table of numbers as text. Rows may differ in length, and cells may hold labels. */
export interface Table {
  /** All the text above the data: titles, comments and the header. */
  readonly title: string;
  /** The cells of the last line above the data. */
  readonly header: readonly string[];
  readonly rows: readonly CellLine[];
  readonly decimal: DecimalMark;
  /** What cuts the cells, and how many empty columns were left out at the left. Absent for a list in brackets or a display. */
  readonly separator?: string;
  readonly margin: number;
  readonly wrapper?: Wrapper | undefined;
  /** Whether every number is to be conjugated. */
  readonly conjugate?: boolean | undefined;
}

/** Words that say what a table holds. A line with one is a heading beyond doubt. */
const KNOWN_HEADING =
  /coef|value|power|degree|exponent|scending|first|real|imag|matrix|polynomial|^(?:re|im)$|\^\d/i;

/** `p = 1, 2, 3` and `p: 1 2 3` as a label and three numbers. */
function detachName(cells: string[]): string[] {
  if (cells.length < 2) return cells;
  if (cells[1] === "=" || cells[1] === ":") return cells.toSpliced(1, 1);
  const named = /^(\p{L}[^:=]*)[:=]+ *(\S.*)$/u.exec(cells[0]);
  return named && isMeantAsNumber(named[2]) ? [named[1].trim(), named[2], ...cells.slice(1)] : cells;
}

function cutLines(raw: readonly string[], content: readonly string[], separator: string): CellLine[] {
  const lines: CellLine[] = [];
  let afterGap = false;
  for (const [index, line] of content.entries()) {
    // Leading tabs are empty cells; a leading bar is only a border.
    const indent = separator === "\t" ? (/^\t*/.exec(raw[index])?.[0] ?? "") : "";
    const cells = detachName(
      splitLine(separator === "|" ? line.replace(/^\|/, "") : indent + line, separator),
    );
    if (cells.length > 0) {
      lines.push({ line: index + 1, cells, afterGap });
      afterGap = false;
    } else if (line !== "" || raw[index].trim() === "") afterGap = true;
  }
  return lines;
}

/** numpy.savetxt writes its header as a comment, often with commas above columns cut by spaces. */
function cutComment(line: string, separator: string): string[] {
  const comment = line.replace(COMMENT_START, "");
  const marks = separator === SPACE ? [",", ";", "\t"] : [separator, ",", ";", "\t"];
  return splitLine(comment, marks.find((mark) => comment.includes(mark)) ?? SPACE);
}

/** The number of columns on the left that nothing uses. In a lone row an empty cell may be a lost number. */
function marginOf(rows: readonly CellLine[], header: readonly string[]): number {
  const firstUsed = (cells: readonly string[]): number => cells.findIndex((cell) => cell !== "");
  const margin = rows.reduce((least, { cells }) => Math.min(least, firstUsed(cells)), Infinity);
  return rows.length > 1 ? margin : Math.max(0, Math.min(margin, firstUsed(header)));
}

function readDelimited(raw: readonly string[], content: readonly string[], options: TableOptions): Table {
  const separator = findSeparator(content, options.decimal === "comma");
  const lines = cutLines(raw, content, separator);
  const { start, end } = findData(lines, separator);
  const data = lines.slice(start, end);
  if (data.length === 0) throw badFile("The file holds no numbers.");
  const [first] = data;
  const above = raw.slice(0, first.line - 1).map((line) => line.trim());
  const lastText = above.findLast((line) => /[\p{L}\d]/u.test(line)) ?? "";
  const lastCells = start > 0 ? lines[start - 1].cells : [];
  const header =
    isComment(lastText) && lastCells.length !== first.cells.length
      ? cutComment(lastText, separator)
      : lastCells;
  // A separator at the end of a lone row is padding, unless a heading stands over the empty cell.
  const endsEmpty = separator !== SPACE && raw[first.line - 1].endsWith(separator);
  if (data.length === 1 && endsEmpty && lastCells.length > first.cells.length) {
    data[0] = { ...first, cells: [...first.cells, ""] };
  }
  const skipped = start > 0 && lines[start - 1].line === first.line - 1 ? lastCells : [];
  if (skipped.length > 0 && skipped[0] !== "" && !skipped.some((cell) => KNOWN_HEADING.test(cell))) {
    options.onNote?.(`Line ${first.line - 1}, ${describeValue(above.at(-1))}, was skipped as a heading.`);
  }
  const margin = marginOf(data, header);
  const rows = margin === 0 ? data : data.map((row) => ({ ...row, cells: row.cells.slice(margin) }));
  return {
    title: above.join("\n"),
    header: header.slice(margin),
    rows,
    separator,
    margin,
    decimal: options.decimal ?? findDecimalMark(rows, separator),
  };
}

function refuseNumbersAbove(title: string): void {
  const lines = title.split("\n").slice(0, -1);
  const stray = lines.findIndex((line) => line !== "" && isMeantAsNumber(line));
  if (stray >= 0) throw badFile(`Line ${stray + 1}: numbers stand above the list. Keep one list to a file.`);
}

/** Whether a text that starts so is a table that can be read line by line. */
export function isDelimited(start: string): boolean {
  const content = contentLines(start);
  return !hasBrackets(content.join("\n")) && !isMatlabDisplay(content);
}

/**
 * Reads decoded text as a table: cells cut by commas, semicolons, tabs, bars or spaces, a list in
 * brackets, or MATLAB's display of a variable. Titles, comments and a header are set apart.
 */
export function readTable(given: string, options: TableOptions = {}): Table {
  const text = withWholeRecords(given);
  const raw = text.split("\n");
  const content = contentLines(text);
  const list = readBrackets(content.join("\n"));
  const rows = list?.rows ?? readMatlabDisplay(content);
  if (!rows) return readDelimited(raw, content, options);
  if (rows.length === 0) throw badFile("The list holds no numbers.");
  if (list) refuseNumbersAbove(list.title);
  const title = [...raw.slice(0, rows[0].line - 1), list?.title ?? ""].join("\n");
  return {
    title,
    header: [],
    rows,
    decimal: "point",
    margin: 0,
    wrapper: list?.wrapper,
    conjugate: list?.conjugate,
  };
}

/** The number in a cell of a table, as exact text. Throws, naming the place, if it holds none. */
export function numberAt(table: Table, row: CellLine, column: number): NumberText {
  const cell = row.cells.at(column) ?? "";
  const number = readNumber(withDecimalPoint(cell, table.decimal));
  if (table.conjugate && Array.isArray(number)) return [number[0], negated(number[1])];
  // A complex constant is not taken apart, so it cannot be conjugated.
  if (number !== undefined && !(table.conjugate && /(?<![a-z])[ij](?![a-z])|sqrt\(-/i.test(cell)))
    return number;
  const place = `Line ${row.line}${column > 0 || row.cells.length > 1 ? `, entry ${column + 1}` : ""}`;
  throw badFile(
    cell === ""
      ? `${place} is empty. Write 0 for a zero.`
      : `${place}: ${describeValue(cell)} is not a finite number.`,
  );
}
