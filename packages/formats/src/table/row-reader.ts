// The rows of a table as polynomials in doubles. The table's first lines say which columns hold coefficients.
import { readDoubleScalar } from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import type { ReadOptions } from "../options.ts";
import { arePowerLabels, isIndexColumn, labelledPower } from "../polynomial/columns.ts";
import { orderOf } from "../polynomial/order.ts";
import { DecimalScanner } from "../text/doubles.ts";
import { badFile } from "../text/errors.ts";
import { contentLines, withWholeRecords } from "../text/lines.ts";
import { withDecimalPoint } from "./decimal-mark.ts";
import { isMeantAsNumber, isMissingValue, readNumber } from "./number.ts";
import { SPACE, splitLine } from "./split.ts";
import type { Table } from "./table.ts";

/** Consecutive rows of a table, rounded to doubles. */
export interface RowBlock {
  /** `width` coefficients to a row, constant term first. A cell that says NaN, inf or the like is NaN. */
  readonly ascending: Float64Array;
  readonly width: number;
  /** The line of each row, counted from 1. */
  readonly lines: number[];
}

const LABEL_HEADING = /^(?:|id|index|row|name|label|no\.?|#)$/i;
const NOTE_HEADING = /note|comment|remark|label|name|descr/i;
const SUMMARY_LABEL = /^(?:(?:grand )?totals?|sum|average|mean|summe|gesamt)\W*$/i;
const NEWLINE = 10;
/** A quoted cell that is still open after so many characters is taken for a stray quote. */
const LONGEST_RECORD = 2 ** 16;

/** pandas heads its columns 0, 1, 2. That could be a polynomial too, unless the rows below are written otherwise. */
function withoutNumberedHeader(table: Table, { onNote }: ReadOptions): Table {
  const [{ cells, line }, ...rows] = table.rows;
  if (
    rows.length === 0 ||
    cells.length < 2 ||
    table.header.length === cells.length ||
    table.separator === undefined ||
    !cells.every((cell, j) => cell === String(j))
  )
    return table;
  if (!rows.every((row) => row.cells.some((cell) => /[.,]\d/.test(cell)))) {
    throw badFile(
      `Line ${line} may be a header that numbers the columns, or a polynomial. Remove it, or write its first entry as 0.0.`,
    );
  }
  onNote?.(`Line ${line} was skipped, as a header that numbers the columns.`);
  return { ...table, rows };
}

/** The first column of coefficients, and the one after the last. One damaged cell does not turn a column into labels. */
function coefficientColumns({ header, rows }: Table): [number, number] {
  const { cells } = rows[0];
  const column = (j: number): string[] => rows.map((row) => row.cells.at(j) ?? "");
  const isText = (j: number): boolean =>
    !column(j).some(isMeantAsNumber) && (column(j).some((cell) => cell !== "") || j >= cells.length);
  const widest = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const headed = header.length >= cells.length && header.length <= widest;
  const counted = rows.filter((row) => !SUMMARY_LABEL.test(row.cells[0])).map((row) => row.cells[0]);
  const first =
    isText(0) ||
    (headed && (LABEL_HEADING.test(header[0]) || (counted.length > 1 && isIndexColumn(header[0], counted))))
      ? 1
      : 0;
  let end = cells.length;
  while (end > first + 1 && (isText(end - 1) || (headed && NOTE_HEADING.test(header[end - 1])))) end--;
  return [first, end];
}

export class RowReader {
  private readonly table: Table;
  private readonly options: ReadOptions;
  private readonly first: number;
  /** The power of each column of coefficients. */
  private readonly powers: readonly number[];
  private readonly width: number;
  private readonly hasNotes: boolean;
  private readonly blockScanner = new DecimalScanner();
  private readonly cellScanner = new DecimalScanner();
  private line = 0;
  private unfinished = "";

  constructor(sample: Table, options: ReadOptions) {
    const table = withoutNumberedHeader(sample, options);
    const [first, end] = coefficientColumns(table);
    const [{ line, cells }] = table.rows;
    const hasText = table.rows.some((row) => row.cells.slice(end).some((cell) => !isMeantAsNumber(cell)));
    // An empty column under a heading is a missing coefficient, unless the heading says otherwise.
    const missing = !hasText && table.header.length === end + 1 && !NOTE_HEADING.test(table.header[end]);
    if (missing || cells.at(-1) === "")
      throw badFile(`Line ${line}, entry ${missing ? end + 1 : cells.length} is empty. Write 0 for a zero.`);
    if (end - first < 2)
      throw badFile(`Line ${line} has one number. A row needs all coefficients of one polynomial.`);
    if (table.wrapper?.chebyshev ?? table.wrapper?.domain)
      throw badFile(`A batch takes coefficients of plain powers, not a ${table.wrapper.name} series.`);
    const labels = table.header.slice(first, end);
    const labelled =
      labels.length === end - first && arePowerLabels(labels)
        ? labels.map((label) => Number(labelledPower(label)))
        : undefined;
    // Powers of 1/z, as a filter has them, are those of z less the highest.
    const lowest = Math.min(0, ...(labelled ?? []));
    const descending = !labelled && orderOf(table, options) === "descending";
    this.powers =
      labelled?.map((power) => power - lowest) ??
      Array.from({ length: end - first }, (_, j) => (descending ? end - first - 1 - j : j));
    this.width = this.powers.reduce((a, b) => Math.max(a, b)) + 1;
    if (new Set(this.powers).size < this.powers.length || this.width > 1000 * this.powers.length)
      throw badFile("The header names a power twice, or leaves out nearly all.");
    this.hasNotes = hasText || table.header.length > end;
    [this.table, this.options, this.first] = [table, options, first];
  }

  /** All the rows of a table that was read whole. */
  ofTable({ rows }: Table): RowBlock {
    const block = this.emptyBlock(rows.length);
    for (const { cells, line } of rows)
      if (line >= this.table.rows[0].line) this.addCells(block, cells, line);
    return this.trimmed(block);
  }

  /** The rows in the next lines of the file. */
  ofText(next: string, last = false): RowBlock {
    const whole = withWholeRecords(this.unfinished + next);
    // A record may go on in the next block.
    const open =
      last || !whole.includes('"') ? -1 : whole.slice(-LONGEST_RECORD).search(/(?<=[,;\t\n])"[^"]*\n$/);
    const cut =
      open < 0
        ? whole.length
        : whole.lastIndexOf("\n", Math.max(0, whole.length - LONGEST_RECORD) + open - 1) + 1;
    const text = whole.slice(0, cut);
    this.unfinished = whole.slice(cut);

    let count = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
    const block = this.emptyBlock(Math.min(count, Math.ceil(text.length / this.powers.length)));
    const scanner = this.blockScanner.load(text);
    const { separator = SPACE, margin, decimal, rows } = this.table;
    const isPlain = decimal === "point" && margin + this.first === 0;
    for (
      let start = 0, end = text.indexOf("\n");
      end >= 0;
      start = end + 1, end = text.indexOf("\n", start)
    ) {
      if (++this.line < rows[0].line) continue;
      scanner.at = start;
      if (isPlain && this.scanRow(scanner, separator.charCodeAt(0), block)) continue;
      const raw = text.slice(start, end);
      const [content] = contentLines(raw);
      const cells =
        content === ""
          ? []
          : splitLine(
              separator === "\t" ? (/^\t*/.exec(raw)?.[0] ?? "") + content : content.replace(/^\|/, ""),
              separator,
            );
      if (cells.length > 0) this.addCells(block, cells.slice(margin), this.line);
    }
    return this.trimmed(block);
  }

  private emptyBlock(rows: number): RowBlock {
    return { ascending: new Float64Array(rows * this.width), width: this.width, lines: [] };
  }

  private trimmed(block: RowBlock): RowBlock {
    return { ...block, ascending: block.ascending.subarray(0, block.lines.length * this.width) };
  }

  /** Takes a row of nothing but plain decimals, as nearly all are, without cutting it into cells. */
  private scanRow(scanner: DecimalScanner, separator: number, { ascending, lines }: RowBlock): boolean {
    const { powers } = this;
    const offset = lines.length * this.width;
    const { codes } = scanner;
    for (let j = 0; j < powers.length; j++) {
      if (j > 0 && codes[scanner.at++] !== separator) return false;
      while (codes[scanner.at] === 32) scanner.at++;
      const value = scanner.next();
      if (Number.isNaN(value)) return false;
      ascending[offset + powers[j]] = value;
    }
    if (scanner.skipSpaces() !== NEWLINE) return false;
    lines.push(this.line);
    return true;
  }

  private addCells({ ascending, lines }: RowBlock, cells: readonly string[], line: number): void {
    const { first, powers } = this;
    if (SUMMARY_LABEL.test(cells[0])) {
      this.options.onNote?.(
        `Line ${line}, ${describeValue(cells[0])}, was skipped as a summary of the rows above it.`,
      );
      return;
    }
    const extra = cells.slice(first + powers.length);
    if (
      cells.length < first + powers.length ||
      (extra.length > 0 && (!this.hasNotes || extra.some((cell) => readNumber(cell) !== undefined)))
    ) {
      throw badFile(
        `Line ${line} has ${cells.length - first} numbers, but the first row has ${powers.length}. Pad it with zeros.`,
      );
    }
    powers.forEach(
      (power, j) =>
        (ascending[lines.length * this.width + power] = this.valueOf(cells[first + j], line, first + j + 1)),
    );
    lines.push(line);
  }

  private valueOf(cell: string, line: number, entry: number): number {
    const text = readNumber(withDecimalPoint(cell, this.table.decimal));
    if (typeof text === "string") {
      const scanner = this.cellScanner.load(text);
      const value = scanner.next();
      if (scanner.at === text.length) return value;
      try {
        const { re, im } = readDoubleScalar(text, "the entry");
        if (im === 0) return re;
      } catch (error) {
        if (!(error instanceof RootsmithError)) throw error;
        return NaN;
      }
    }
    if (isMissingValue(cell)) return NaN;
    const fault =
      cell === "" ? "is empty. Write 0 for a zero" : `is ${describeValue(cell)}, not a real number`;
    throw badFile(`Line ${line}, entry ${entry} ${fault}.`);
  }
}
