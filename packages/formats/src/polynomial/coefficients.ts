// A table of numbers as the coefficients of one polynomial.
import { describeValue } from "@rootsmith/strategy/internal";
import type { ColumnRole, ReadOptions } from "../options.ts";
import { withDecimalPoint } from "../table/decimal-mark.ts";
import { isMeantAsNumber, mayBeDamaged, type NumberText } from "../table/number.ts";
import type { CellLine } from "../table/split.ts";
import { numberAt, type Table } from "../table/table.ts";
import { badFile } from "../text/errors.ts";
import { arePowerLabels, findRoles, labelledPower, roleOfHeading } from "./columns.ts";
import { inOrder, orderOf } from "./order.ts";
import { denseFromTerms, readPower } from "./terms.ts";

type CoefficientList = { ascending: NumberText[] } | { descending: NumberText[] };

const widthOf = (rows: readonly CellLine[]): number =>
  rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
const isLabel = (cell: string): boolean =>
  /^\p{L}/u.test(cell) && !isMeantAsNumber(cell) && !mayBeDamaged(cell) && !/^[ij]$/i.test(cell);

function realAt(table: Table, row: CellLine, column: number): string {
  const number = numberAt(table, row, column);
  if (typeof number === "string") return number;
  throw badFile(`Line ${row.line}, entry ${column + 1}: a real or imaginary part cannot itself be complex.`);
}

/** A spreadsheet saves an empty cell of a lone column as an empty line, so one may stand for a zero. */
function refuseGaps({ header, rows }: Table): void {
  const isHeaded = header.length > 0 && header.every((cell) => /^\w+$/.test(cell) && roleOfHeading(cell));
  const checked = isHeaded ? rows : rows.slice(1);
  const gap = checked.find((row) => row.afterGap);
  const isDoubleSpaced = checked.length > 1 && checked.every((row) => row.afterGap);
  if (gap === undefined || isDoubleSpaced) return;
  throw badFile(
    `Line ${gap.line - 1} is empty, where a coefficient may belong. Write 0 there, or remove the line.`,
  );
}

function readColumns(table: Table, roles: readonly ColumnRole[], options: ReadOptions): CoefficientList {
  const [power, im] = [roles.indexOf("power"), roles.indexOf("im")];
  const value = Math.max(roles.indexOf("coefficient"), roles.indexOf("re"));
  const coefficients = table.rows.map((row): NumberText =>
    im < 0 ? numberAt(table, row, value) : [realAt(table, row, value), realAt(table, row, im)],
  );
  if (power >= 0) {
    const hasLabels = arePowerLabels(table.rows.map(({ cells }) => cells.at(power) ?? ""));
    const terms = table.rows.map(({ line, cells }, k) => {
      const cell = cells.at(power) ?? "";
      const text = (hasLabels ? labelledPower(cell) : undefined) ?? withDecimalPoint(cell, table.decimal);
      return { line, power: readPower(text, line), coefficient: coefficients[k] };
    });
    return { ascending: denseFromTerms(terms) };
  }
  refuseGaps(table);
  const isLoneNumber = coefficients.length === 1 && roles.length === 1 && table.title === "";
  return inOrder(coefficients, isLoneNumber ? "ascending" : orderOf(table, options));
}

/** The table with its rows as columns. Labels in front of the rows become the header. */
function transposed(table: Table, rows: readonly CellLine[], hasLabels: boolean): Table {
  const { line } = rows[rows.length - 1];
  const columns = Array.from({ length: widthOf(rows) }, (_, j) => rows.map(({ cells }) => cells.at(j) ?? ""));
  const header = hasLabels ? columns[0] : [];
  const data = columns.slice(hasLabels ? 1 : 0).map((cells) => ({ line, cells, afterGap: false }));
  return { ...table, title: [table.title, ...header].join("\n"), header, rows: data };
}

function readRow(table: Table, options: ReadOptions): CoefficientList {
  const [row] = table.rows;
  // In "filter 1, 2, 3" the 1 may belong to either.
  const first = isLabel(row.cells[0]) && !/\s[-−\d.]+$/.test(row.cells[0]) ? 1 : 0;
  if (first && !roleOfHeading(row.cells[0]))
    options.onNote?.(`Line ${row.line}: ${describeValue(row.cells[0])} was skipped as a label.`);
  const count = Math.max(row.cells.length - first, 1);
  const list = Array.from({ length: count }, (_, k) => numberAt(table, row, first + k));
  return inOrder(list, orderOf(table, options, first ? row.cells[0] : ""));
}

/** The table turned, if need be, so that each coefficient has a row of its own. */
function oneRowEach(table: Table, { columns }: ReadOptions): Table {
  const { header, rows } = table;
  const labels = rows.length === 1 ? header : rows[0].cells;
  if (rows.length <= 2 && labels.length > 1 && arePowerLabels(labels)) {
    const values = rows[rows.length - 1];
    return transposed(table, [{ ...values, cells: labels }, values], false);
  }
  if (rows.length === 1) return table;
  const namesRows =
    rows.every(({ cells }) => roleOfHeading(cells[0]) !== undefined) &&
    new Set(rows.map(({ cells }) => roleOfHeading(cells[0]))).size === rows.length;
  if (columns === undefined) return namesRows ? transposed(table, rows, true) : table;
  const fitsRows = columns.length === rows.length && columns.length !== widthOf(rows);
  return fitsRows
    ? transposed(
        table,
        rows,
        rows.every(({ cells }) => isLabel(cells[0])),
      )
    : table;
}

/** The coefficients in a table: one row, or columns with a role each. */
export function readCoefficients(given: Table, options: ReadOptions): CoefficientList {
  const table = oneRowEach(given, options);
  const { header, rows } = table;
  const width = widthOf(rows);
  if (options.columns) {
    if (options.columns.length === width) return readColumns(table, options.columns, options);
    throw badFile(`--columns names ${options.columns.length} columns, but the file has ${width}.`);
  }
  const hasRoles =
    header.length === width && header.some((cell) => ["power", "im"].includes(roleOfHeading(cell) ?? ""));
  const isRow =
    rows.length === 1 && width > 1 && table === given && !hasRoles && !arePowerLabels([rows[0].cells[0]]);
  return isRow ? readRow(table, options) : readColumns(table, findRoles(table, width), options);
}
