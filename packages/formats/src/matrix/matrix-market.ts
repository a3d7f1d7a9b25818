// The Matrix Market exchange format (Boisvert, Pozo and Remington 1996).
import { readDoubleScalar } from "@rootsmith/polynomial";
import { describeValue } from "@rootsmith/strategy/internal";
import { isPlainReal, negated, readPlainNumber, type NumberText } from "../table/number.ts";
import { DecimalScanner } from "../text/doubles.ts";
import { badFile } from "../text/errors.ts";
import type { MatrixData, SparseArrays } from "./types.ts";

const BANNER = /^\s*%{1,2} ?MatrixMarket\b(.*)/i;
const KINDS = [
  ["object", ["matrix"]],
  ["format", ["array", "coordinate"]],
  ["field", ["real", "double", "integer", "unsigned-integer", "complex"]],
  ["symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"]],
] as const;

/** Up to this size an eigenvalue can be proved, for the entries as they are written. Larger matrices are read in doubles. */
const LARGEST_AS_TEXT = 3000;
const NEWLINE = 10;
const WINDOW = 2 ** 16;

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
    const value = readPlainNumber(part);
    if (typeof value === "string") return value;
    throw badFile(`Line ${line.number}: ${describeValue(part)} is not a finite real number.`);
  });
  return parts.length === 1 ? re : [re, im];
}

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

function wrongCount(found: number, promised: number): never {
  throw badFile(
    `The header calls for ${promised} entries, but the file has ${found}.${found < promised ? " Is it cut short?" : ""}`,
  );
}

/** The lines that are neither empty nor comments, one at a time. */
class Lines {
  number = 0;
  /** It holds some whole lines, few enough to stay in the cache. */
  private readonly scanner = new DecimalScanner();
  private readonly text: string;
  private loaded = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Gives the scanner more lines if it has none left. False at the end of the text. */
  private hasMore(): boolean {
    const { scanner, text, loaded } = this;
    if (scanner.at < scanner.text.length) return true;
    this.loaded = text.indexOf("\n", loaded + WINDOW) + 1 || text.length;
    scanner.load(text.slice(loaded, this.loaded));
    return loaded < text.length;
  }

  next(): Line | undefined {
    const { scanner } = this;
    while (this.hasMore()) {
      const found = scanner.text.indexOf("\n", scanner.at);
      const end = found < 0 ? scanner.text.length : found;
      const text = scanner.text.slice(scanner.at, end).trim();
      scanner.at = end + 1;
      this.number++;
      if (text !== "" && !text.startsWith("%")) return { number: this.number, text };
    }
    return undefined;
  }

  /** The line of entry k of the `count` that the header calls for. */
  entry(k: number, count: number): Line {
    return this.next() ?? wrongCount(k, count);
  }

  /** Counts the lines that are left, and refuses any but the right number. */
  checkRest(done: number, count: number): void {
    let found = done;
    while (this.next()) found++;
    if (found !== count) wrongCount(found, count);
  }

  /** Reads a line of just two indices and plain decimals into `numbers`, as nearly all are. Otherwise it stays where it is. */
  scan(numbers: Float64Array): boolean {
    const { scanner } = this;
    let plain = this.hasMore();
    const start = scanner.at;
    for (let j = 0; j < numbers.length && plain; j++) {
      const before = scanner.at;
      scanner.skipSpaces();
      if (j > 0 && scanner.at === before) plain = false;
      else if (j < 2) plain = (numbers[j] = scanner.nextIndex()) >= 0;
      else plain = !Number.isNaN((numbers[j] = scanner.next()));
    }
    plain &&= scanner.skipSpaces() === NEWLINE;
    scanner.at = plain ? scanner.at + 1 : start;
    if (plain) this.number++;
    return plain;
  }
}

function readArray(lines: Lines, count: number, { size, complex, symmetry }: Header): MatrixData {
  const skipped = symmetry === "skew-symmetric" ? 1 : 0;
  const rows = Array.from({ length: size }, () => new Array<NumberText>(size).fill("0"));
  for (let j = 0, k = 0; j < size; j++) {
    for (let i = symmetry === "general" ? 0 : j + skipped; i < size; i++) {
      const line = lines.entry(k++, count);
      rows[i][j] =
        !complex && isPlainReal(line.text) ? line.text : valueAt(line, fields(line, complex ? 2 : 1));
      if (i === j) checkDiagonal(line, rows[i][j], symmetry);
      else if (symmetry !== "general") rows[j][i] = mirrored(rows[i][j], symmetry);
    }
  }
  return rows;
}

/** Makes the check of an entry's place, which remembers the triangle that a symmetric file has listed so far. */
function placeChecker({ size, symmetry }: Header): (i: number, j: number, line: number) => void {
  let side = 0;
  return (i, j, line) => {
    if (!(i >= 1 && j >= 1 && i <= size && j <= size)) {
      throw badFile(
        `Line ${line}: row ${i}, column ${j} is outside the matrix. Both count from 1 to ${size}.`,
      );
    }
    if (symmetry === "general" || i === j) return;
    if (side * (i - j) < 0) {
      throw badFile(
        `Line ${line}: a ${symmetry} file must list one triangle only. If it lists both, its banner should say general.`,
      );
    }
    side = i - j;
  };
}

function readEntry(line: Line, { complex }: Header): [number, number, NumberText] {
  const parts = fields(line, complex ? 4 : 3);
  return [wholeNumberAt(line, parts[0]), wholeNumberAt(line, parts[1]), valueAt(line, parts.slice(2))];
}

function readCoordinates(lines: Lines, count: number, header: Header): MatrixData {
  const { size, symmetry } = header;
  const entries: [number, number, NumberText][] = [];
  const checkPlace = placeChecker(header);
  for (let k = 0; k < count; k++) {
    const line = lines.entry(k, count);
    const [i, j, value] = readEntry(line, header);
    checkPlace(i, j, line.number);
    entries.push([i - 1, j - 1, value]);
    if (i === j) checkDiagonal(line, value, symmetry);
    else if (symmetry !== "general") entries.push([j - 1, i - 1, mirrored(value, symmetry)]);
  }
  return { size, entries };
}

function readInDoubles(lines: Lines, count: number, header: Header): SparseArrays {
  const { size, complex, symmetry } = header;
  const room = symmetry === "general" ? count : 2 * count;
  const [rows, columns] = [new Int32Array(room), new Int32Array(room)];
  const [values, imaginary] = [new Float64Array(room), new Float64Array(complex ? room : 0)];
  const [realSign, imaginarySign] = [
    symmetry === "skew-symmetric" ? -1 : 1,
    symmetry === "symmetric" ? 1 : -1,
  ];
  const numbers = new Float64Array(complex ? 4 : 3);
  const checkPlace = placeChecker(header);
  let used = 0;
  const add = (i: number, j: number, re: number, im: number): void => {
    rows[used] = i - 1;
    columns[used] = j - 1;
    if (complex) imaginary[used] = im;
    values[used++] = re;
  };
  for (let k = 0; k < count; k++) {
    if (!lines.scan(numbers)) {
      const [i, j, value] = readEntry(lines.entry(k, count), header);
      numbers.set([
        i,
        j,
        ...[value].flat().map((part) => readDoubleScalar(part, `the entry on line ${lines.number}`).re),
      ]);
    }
    const i = numbers[0],
      j = numbers[1],
      re = numbers[2],
      im = complex ? numbers[3] : 0;
    checkPlace(i, j, lines.number);
    add(i, j, re, im);
    if (symmetry === "general") continue;
    if (i !== j) add(j, i, realSign * re, imaginarySign * im);
    else if (symmetry !== "symmetric")
      checkDiagonal({ number: lines.number, text: "" }, [String(re), String(im)], symmetry);
  }
  const [row, column] = [rows.subarray(0, used), columns.subarray(0, used)];
  return {
    size,
    rows: row,
    columns: column,
    values: values.subarray(0, used),
    ...(complex && { imaginary: imaginary.subarray(0, used) }),
  };
}

/** A square matrix in Matrix Market form. A coordinate file stays sparse. */
export function readMatrixMarket(text: string): MatrixData {
  const [, format, field, symmetry] = readBanner(text);
  const lines = new Lines(text);
  const first = lines.next();
  if (!first) throw badFile("The Matrix Market file ends before the line with its size.");
  const [size, cols, listed] = fields(first, format === "array" ? 2 : 3).map((part) =>
    wholeNumberAt(first, part),
  );
  if (size !== cols || size === 0)
    throw badFile(`Line ${first.number}: the matrix is ${size} × ${cols}, but must be square and not empty.`);
  const triangle = (size * (size + (symmetry === "skew-symmetric" ? -1 : 1))) / 2;
  const count = format === "coordinate" ? listed : symmetry === "general" ? size * size : triangle;
  // An entry takes two characters at least, so a count that the file cannot hold is refused before any room is made.
  if (count > text.length / 2) lines.checkRest(0, count);
  const read =
    format === "array"
      ? readArray
      : size > LARGEST_AS_TEXT && size < 2 ** 31
        ? readInDoubles
        : readCoordinates;
  const matrix = read(lines, count, { size, complex: field === "complex", symmetry });
  lines.checkRest(count, count);
  return matrix;
}
