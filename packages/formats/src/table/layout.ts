// Tells the titles and the header of a table from its data. When in doubt a line counts as data, where
// it causes an error: skipping a coefficient would change the polynomial in silence.
import { isMeantAsNumber, mayBeDamaged } from "./number.ts";
import { SPACE, type CellLine } from "./split.ts";

type Kind = "numbers" | "labelled" | "words";

function kindOf({ cells }: CellLine, separator: string): Kind {
  const filled = cells.filter((cell) => cell !== "");
  if (filled.every((cell) => isMeantAsNumber(cell) || /^[ij]$/i.test(cell))) return "numbers";
  const startsWithNumber = isMeantAsNumber(separator === SPACE ? filled.join(" ") : filled[0]);
  return startsWithNumber ? "numbers" : filled.some(isMeantAsNumber) ? "labelled" : "words";
}

/** pandas heads its columns with their numbers, after an empty cell above the row index. */
function isPandasHeader({ cells }: CellLine, next: CellLine | undefined): boolean {
  return (
    cells.length > 1 && next?.cells[0] === "0" && cells.every((cell, j) => cell === (j ? `${j - 1}` : ""))
  );
}

/** The range of lines that hold data. Only notes come before and after it. */
export function findData(lines: readonly CellLine[], separator: string): { start: number; end: number } {
  const kinds = lines.map((line) => kindOf(line, separator));
  const firstNumbers = kinds.indexOf("numbers");
  const last = kinds.findLastIndex((kind) => kind !== "words");
  if (last < 0) return { start: lines.length, end: lines.length };
  const lastWords = firstNumbers < 0 ? -1 : kinds.lastIndexOf("words", firstNumbers);
  const width = lines[firstNumbers < 0 ? last : firstNumbers].cells.length;

  const isNote = (index: number): boolean => {
    if (kinds[index] !== "labelled") return kinds[index] === "words";
    const { cells } = lines[index];
    if (index < lastWords) return true;
    // In a lone column, "coefficients: 1" and "about 1.5" under a heading are rows of data.
    const isUnderHeading = index > 0 && lines[index - 1].cells.length === 1 && !lines[index].afterGap;
    if (cells.length === 2 && (/^coef/i.test(cells[0]) || (isUnderHeading && width === 1))) return false;
    if (index === last || 2 * cells.filter(isMeantAsNumber).length > cells.length) return false;
    return firstNumbers < 0
      ? cells.length !== width && separator === SPACE
      : cells.length !== width || lines[index + 1].afterGap;
  };
  let start = 0;
  while (isNote(start)) start++;
  const above =
    start > 0 && !lines[start].afterGap && lines[start].line === lines[start - 1].line + 1
      ? lines[start - 1].cells
      : [];
  if (above.length === width && above.every(mayBeDamaged)) start--;
  if (isPandasHeader(lines[start], lines.at(start + 1))) start++;

  const footer = lines.at(last + 1);
  const hasFooter = footer?.afterGap === true && /\p{L} +\p{L}|:/u.test(footer.cells.join(" "));
  return { start, end: hasFooter ? last + 1 : lines.length };
}
