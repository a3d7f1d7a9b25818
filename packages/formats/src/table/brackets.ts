// Lists in brackets, as numpy, Python, MATLAB, Mathematica, Julia and R print or take them.
import { badFile, lineAt } from "../text/errors.ts";
import { readNumber } from "./number.ts";
import { splitAtSpaces, type CellLine } from "./split.ts";
import { closeWrappers, type Wrapper } from "./wrappers.ts";

const NAME = String.raw`(?:[\w.]+ *(?::?=|<-) *)?`;
const CALLS = String.raw`((?:[\w.]+\( *){0,8})`;
/** A title may be in brackets too, so a list must start as a number does, or be the last thing in the text. */
const SQUARE_OR_CURLY = new RegExp(
  String.raw`^${NAME}${CALLS}[[{](?=[\s[{]{0,200}(?:[-+−–.\d('"\]}√π½]|n[ap]|inf|(?:[ij]|pi)\b|[a-z]+[([])|[^[\]{}]{1,2000}[\]}][\s);']{0,200}(?![^]))`,
  "im",
);
const ROUND = new RegExp(String.raw`^${NAME}()c?\((?=[^(),]*,[^()]*\)[\s;]*(?![^]))`, "m");
const TRANSPOSE = /^(?:\.?'|\.T)/;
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

function transposed(rows: readonly CellLine[]): CellLine[] {
  if (rows.some(({ cells }) => cells.length !== rows[0].cells.length))
    throw badFile(`Line ${rows[0].line}: the rows differ in length.`);
  return rows.flatMap((first, i) =>
    i > 0 ? [] : first.cells.map((_, j) => ({ ...first, cells: rows.map(({ cells }) => cells[j]) })),
  );
}

/** A list in brackets, with the text above it and what stands around it. */
export interface BracketList {
  readonly title: string;
  readonly rows: CellLine[];
  readonly wrapper: Wrapper | undefined;
  /** MATLAB's `'` also conjugates. */
  readonly conjugate: boolean;
}

const openingOf = (text: string): RegExpExecArray | null => SQUARE_OR_CURLY.exec(text) ?? ROUND.exec(text);

export const hasBrackets = (text: string): boolean => openingOf(text) !== null;

/** `undefined` if the text holds no such list. */
export function readBrackets(text: string): BracketList | undefined {
  const opening = openingOf(text);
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
  const inner = TRANSPOSE.exec(text.slice(end, end + 2))?.[0] ?? "";
  const { wrapper, rest } = closeWrappers(
    opening[1].match(/[\w.]+/g) ?? [],
    text.slice(end + inner.length),
    line,
  );
  const turn = inner || (TRANSPOSE.exec(rest)?.[0] ?? "");
  if (/[^\s;]/.test(inner ? rest : rest.slice(turn.length))) {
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
  const rows = splitRows(closeNumpyPadding(body), line);
  return {
    title: text.slice(0, start),
    rows: turn ? transposed(rows) : rows,
    wrapper,
    conjugate: turn === "'",
  };
}
