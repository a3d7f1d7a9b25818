// Lists in brackets, as numpy, Python, MATLAB, Mathematica, Julia and R print or take them.
import { badFile, lineAt } from "../text/errors.ts";
import { readNumber } from "./number.ts";
import { splitAtSpaces, type CellLine } from "./split.ts";

const NAME = String.raw`(?:[\w.]+ *(?::?=|<-) *|Out\[\d+\] *[=:] *)?`;
const SQUARE_OR_CURLY = new RegExp(
  String.raw`^${NAME}(?:[\w.]+\( *)?[[{](?=[\s[{]{0,200}(?:[-+−.\d('"\]}]|n[ap]|inf|[ij]\b))`,
  "im",
);
const ROUND = new RegExp(String.raw`^${NAME}c?\((?=[^(),]*,[^()]*\)[\s;]*(?![^]))`, "m");
const AFTER_LIST = /^(?:, *dtype=[\w.'"]+)?\)?(?:\.')?[\s;]*$/;
/** numpy wraps a long list near column 75; after a shorter line, a line end is MATLAB's row end. */
const SHORTEST_WRAPPED_LINE = 40;
const ELIDED = /^\s*(?:[^\s,]+[\s,]+){3}\.\.\.[\s,]+(?:[^\s,]+[\s,]*){3}$/;

/** numpy pads complex numbers, as in `[1. +2.j 3.5-1.j]`. In MATLAB `[1 +2j]` is two numbers. */
function closeNumpyPadding(body: string): string {
  if (!body.includes("j")) return body;
  const closed = body.replace(/(?<=[\d.]) +(?=[+-]\d+\.[\de+-]*j)/g, "");
  return closed.split(/[\s,[\]]+/).every((entry) => entry === "" || entry.endsWith("j")) ? closed : body;
}

function splitEntries(row: string): string[] {
  const entries = row
    .replaceAll("\n", " ")
    .split(",")
    .map((entry) => entry.trim().replace(/^(['"])(.*)\1$/, "$2"));
  if (entries.at(-1) === "") entries.pop();
  if (entries.length === 1) return splitAtSpaces(entries[0]);
  return entries.flatMap((entry) => (entry === "" || readNumber(entry) ? [entry] : splitAtSpaces(entry)));
}

function rowEnds(body: string): RegExp | undefined {
  if (/[[{]/.test(body)) return /(?<![\s,])[\s,]*[[\]{}][\s,[\]{}]*/g;
  const lines = body.trim().split("\n");
  const isWrapped = lines[0].length >= SHORTEST_WRAPPED_LINE || /,\n|\n,/.test(body);
  if (!isWrapped) return /[;\n]/g;
  return body.includes(";") ? /;/g : undefined;
}

function splitRows(body: string, firstLine: number): CellLine[] {
  const ends = rowEnds(body);
  const marked = ends ? body.replace(ends, (end) => `\0${end.replace(/[^\n]/g, "")}`) : body;
  const rows: CellLine[] = [];
  let line = firstLine;
  for (const row of marked.split("\0")) {
    const cells = splitEntries(row);
    if (cells.length > 0)
      rows.push({ line: line + lineAt(row, row.search(/\S/)) - 1, cells, afterGap: false });
    line += lineAt(row, row.length) - 1;
  }
  return rows;
}

/** The rows of a bracketed list and the text above it; `undefined` if the text holds no such list. */
export function readBrackets(text: string): { title: string; rows: CellLine[] } | undefined {
  const opening = SQUARE_OR_CURLY.exec(text) ?? ROUND.exec(text);
  if (!opening) return undefined;
  const start = opening.index + opening[0].length;
  const line = lineAt(text, start);
  const bracket = text[start - 1];
  const closing = ")]}"["([{".indexOf(bracket)];
  let end = start;
  for (let depth = 1; depth > 0; end++) {
    if (end === text.length)
      throw badFile(`Line ${line}: the list that starts here has no closing ${closing}.`);
    depth += text[end] === bracket ? 1 : text[end] === closing ? -1 : 0;
  }
  if (
    !AFTER_LIST.test(text.slice(end).replace(/^'/, () => (/[ij]/i.test(text.slice(start, end)) ? "'" : "")))
  ) {
    throw badFile(`Line ${lineAt(text, end)}: more follows the end of the list. Keep one list to a file.`);
  }
  const written = text.slice(start, end - 1);
  const body = written.replaceAll("\\\n", "").replaceAll("...\n", " ");
  if (
    body.includes("...") ||
    (written.includes("...") && ELIDED.test(written.replace(/ +(?=[+-]\S*j)/g, "")))
  ) {
    throw badFile(
      `Line ${line}: "..." stands for entries that were left out. Save the whole list, as numpy.savetxt does.`,
    );
  }
  return { title: text.slice(0, start), rows: splitRows(closeNumpyPadding(body), line) };
}
