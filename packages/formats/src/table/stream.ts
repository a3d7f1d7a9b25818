// A table too long to hold: rows of real numbers, one block at a time.
import { describeValue } from "@rootsmith/strategy/internal";
import { badFile } from "../text/errors.ts";
import { decodeLines } from "../text/decode.ts";
import { withDecimalPoint, type DecimalMark } from "./decimal-mark.ts";
import { isMeantAsNumber, isMissingValue, readNumber } from "./number.ts";
import { SPACE, findSeparator, splitLine } from "./split.ts";
import { contentLines, readTable, type TableOptions } from "./table.ts";

/** Consecutive rows of a table, rounded to doubles. @internal */
export interface RowBlock {
  /** `width` numbers to a row. A cell that says NaN, inf or the like is NaN. */
  readonly values: number[];
  readonly width: number;
  /** The line of each row, counted from 1. */
  readonly lines: number[];
}

interface Layout {
  readonly firstLine: number;
  readonly separator: string;
  readonly decimal: DecimalMark;
  /** Columns on the left that hold no coefficient. */
  readonly skipped: number;
  readonly width: number;
}

/** The first lines decide how the rest are read. */
const SAMPLED_LINES = 200;
const PLAIN = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const LABEL_HEADING = /^(?:|id|index|row|name|label|no\.?|#)$/i;

function layoutOf(lines: readonly string[], options: TableOptions): Layout {
  const text = lines.slice(0, SAMPLED_LINES).join("\n");
  const content = contentLines(text);
  if (content.some((line) => /^[^"]*[[{]\s*[-+.\d[{]/.test(line))) {
    throw badFile("Rows in brackets cannot be streamed. Save one row to a line, as numpy.savetxt does.");
  }
  const { header, rows, decimal } = readTable(text, options);
  const separator = findSeparator(content, decimal === "comma");
  const [{ line, cells }] = rows;
  const all = splitLine(content[line - 1], separator);
  if (header.length > cells.length && separator !== SPACE && lines[line - 1].endsWith(separator))
    throw badFile(`Line ${line}, entry ${all.length + 1} is empty. Write 0 for a zero.`);
  // One damaged cell must not turn a column of coefficients into labels.
  const labelled =
    (cells[0] !== "" && !rows.some((row) => isMeantAsNumber(row.cells[0]))) ||
    (header.length === cells.length && LABEL_HEADING.test(header[0]));
  const width = cells.length - (labelled ? 1 : 0);
  return { firstLine: line, separator, decimal, skipped: all.length - width, width };
}

function valueOf(cell: string, decimal: DecimalMark, line: number, entry: number): number {
  const plain = decimal === "point" && PLAIN.test(cell);
  const text = plain ? cell : readNumber(withDecimalPoint(cell, decimal));
  if (typeof text === "string") {
    const [top, bottom = "1"] = text.split("/");
    const value = Number(top) / Number(bottom);
    return value === 0 && /^[-+0.]*[1-9]/.test(top) ? NaN : value;
  }
  if (isMissingValue(cell)) return NaN;
  const fault = cell === "" ? "is empty. Write 0 for a zero" : `is ${describeValue(cell)}, not a real number`;
  throw badFile(`Line ${line}, entry ${entry} ${fault}.`);
}

/** Reads a table of real numbers as it arrives. Every row must be as long as the first. @internal */
export async function* streamRows(
  chunks: AsyncIterable<Uint8Array>,
  options: TableOptions = {},
): AsyncGenerator<RowBlock> {
  let layout: Layout | undefined;
  let line = 0;
  for await (const lines of decodeLines(chunks, SAMPLED_LINES)) {
    const { firstLine, separator, decimal, skipped, width } = (layout ??= layoutOf(lines, options));
    const block: RowBlock = { values: [], width, lines: [] };
    for (const content of contentLines(lines.join("\n"))) {
      const cells = ++line < firstLine ? [] : splitLine(content, separator);
      if (cells.length === 0) continue;
      if (cells.length !== skipped + width) {
        throw badFile(
          `Line ${line} has ${cells.length - skipped} numbers, but the first row has ${width}. Pad it with zeros.`,
        );
      }
      for (let j = skipped; j < cells.length; j++) block.values.push(valueOf(cells[j], decimal, line, j + 1));
      block.lines.push(line);
    }
    if (block.lines.length > 0) yield block;
  }
}
