// The Matrix Market exchange format (Boisvert, Pozo and Remington 1996).
import { describeValue } from "@rootsmith/strategy/internal";
import { readNumber, type NumberText } from "../table/number.ts";
import { badFile } from "../text/errors.ts";
import type { MatrixData } from "./types.ts";

const BANNER = /^\s*%{1,2} ?MatrixMarket\b(.*)/i;
const KINDS = [
  ["object", ["matrix"]],
  ["format", ["array", "coordinate"]],
  ["field", ["real", "double", "integer", "complex"]],
  ["symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"]],
] as const;

interface Line {
  readonly number: number;
  readonly text: string;
}

interface Header {
  readonly size: number;
  readonly complex: boolean;
  readonly symmetry: string;
}

/** Whether the text starts with a Matrix Market banner. */
export function looksLikeMatrixMarket(text: string): boolean {
  return BANNER.test(text);
}

function readBanner(text: string): string[] {
  const banner = BANNER.exec(text);
  if (!banner)
    throw badFile(
      'A Matrix Market file must start with a line such as "%%MatrixMarket matrix coordinate real general".',
    );
  const words = banner[1].trim().toLowerCase().split(/\s+/);
  if (words[2] === "pattern") throw badFile("This Matrix Market file holds only a pattern, with no values.");
  KINDS.forEach(([name, known], k) => {
    if (known.some((word) => word === words[k])) return;
    throw badFile(
      `The Matrix Market ${name} must be ${known.join(" or ")}, not ${describeValue(words.at(k) ?? "")}.`,
    );
  });
  return words;
}

function fields({ number, text }: Line, count: number): string[] {
  const found = text.split(/\s+/);
  if (found.length === count) return found;
  throw badFile(
    `Line ${number} has ${found.length} ${found.length === 1 ? "field" : "fields"}, but should have ${count}.`,
  );
}

function wholeNumberAt(line: Line, field: string): number {
  if (/^\d{1,15}$/.test(field)) return Number(field);
  throw badFile(`Line ${line.number}: ${describeValue(field)} is not a whole number.`);
}

function valueAt(line: Line, parts: readonly string[]): NumberText {
  const [re, im] = parts.map((part) => {
    const value = readNumber(part);
    if (typeof value === "string") return value;
    throw badFile(`Line ${line.number}: ${describeValue(part)} is not a finite real number.`);
  });
  return parts.length === 1 ? re : [re, im];
}

const negated = (text: string): string =>
  text.startsWith("-") ? text.slice(1) : `-${text.replace(/^\+/, "")}`;
const isZero = (text: string): boolean => !/^[-+0.]*[1-9]/.test(text);

/** The entry across the diagonal. */
function mirrored(value: NumberText, symmetry: string): NumberText {
  if (symmetry === "symmetric") return value;
  const skew = symmetry === "skew-symmetric";
  if (typeof value === "string") return skew ? negated(value) : value;
  return [skew ? negated(value[0]) : value[0], negated(value[1])];
}

function checkDiagonal(line: Line, value: NumberText, symmetry: string): void {
  const [re, im] = typeof value === "string" ? [value, "0"] : value;
  if (symmetry === "skew-symmetric" && !(isZero(re) && isZero(im)))
    throw badFile(`Line ${line.number}: the diagonal of a skew-symmetric matrix must be zero.`);
  if (symmetry === "hermitian" && !isZero(im))
    throw badFile(`Line ${line.number}: the diagonal of a Hermitian matrix must be real.`);
}

function checkCount(found: number, promised: number): void {
  if (found === promised) return;
  throw badFile(
    `The header calls for ${promised} entries, but the file has ${found}.${found < promised ? " Is it cut short?" : ""}`,
  );
}

function readArray(lines: readonly Line[], { size, complex, symmetry }: Header): MatrixData {
  const skipped = symmetry === "skew-symmetric" ? 1 : 0;
  checkCount(lines.length, symmetry === "general" ? size * size : (size * (size + 1 - 2 * skipped)) / 2);
  const rows = Array.from({ length: size }, () => new Array<NumberText>(size).fill("0"));
  for (let j = 0, k = 0; j < size; j++) {
    for (let i = symmetry === "general" ? 0 : j + skipped; i < size; i++) {
      const line = lines[k++];
      rows[i][j] = valueAt(line, fields(line, complex ? 2 : 1));
      if (i === j) checkDiagonal(line, rows[i][j], symmetry);
      else if (symmetry !== "general") rows[j][i] = mirrored(rows[i][j], symmetry);
    }
  }
  return rows;
}

function readCoordinates(lines: readonly Line[], { size, complex, symmetry }: Header): MatrixData {
  const entries: [number, number, NumberText][] = [];
  let side = 0;
  for (const line of lines) {
    const parts = fields(line, complex ? 4 : 3);
    const i = wholeNumberAt(line, parts[0]),
      j = wholeNumberAt(line, parts[1]);
    if (Math.min(i, j) < 1 || Math.max(i, j) > size) {
      throw badFile(
        `Line ${line.number}: row ${i}, column ${j} is outside the matrix. Both count from 1 to ${size}.`,
      );
    }
    const value = valueAt(line, parts.slice(2));
    entries.push([i - 1, j - 1, value]);
    if (i === j) checkDiagonal(line, value, symmetry);
    if (i === j || symmetry === "general") continue;
    if (side * (i - j) < 0) {
      throw badFile(
        `Line ${line.number}: a ${symmetry} file must list one triangle only. If it lists both, its banner should say general.`,
      );
    }
    side = i - j;
    entries.push([j - 1, i - 1, mirrored(value, symmetry)]);
  }
  return { size, entries };
}

/** A square matrix in Matrix Market form. A coordinate file stays sparse. */
export function readMatrixMarket(text: string): MatrixData {
  const [, format, field, symmetry] = readBanner(text);
  const lines = text
    .split("\n")
    .map((line, k) => ({ number: k + 1, text: line.trim() }))
    .filter((line) => line.text !== "" && !line.text.startsWith("%"));
  const first = lines.shift();
  if (!first) throw badFile("The Matrix Market file ends before the line with its size.");
  const [size, cols, count] = fields(first, format === "array" ? 2 : 3).map((part) =>
    wholeNumberAt(first, part),
  );
  if (size !== cols || size === 0)
    throw badFile(`Line ${first.number}: the matrix is ${size} × ${cols}, but must be square and not empty.`);
  const header = { size, complex: field === "complex", symmetry };
  if (format === "array") return readArray(lines, header);
  checkCount(lines.length, count);
  return readCoordinates(lines, header);
}
