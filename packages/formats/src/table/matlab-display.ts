// What MATLAB and Octave print for a variable: its name, perhaps a common factor, and blocks of columns.
import { splitAtSpaces, type CellLine } from "./split.ts";

const NAME = /^\w+ =$/;
const FACTOR = /^1\.0+e([+-]\d+) +\*$/;
const BLOCK = /^Columns? \d+(?: (?:through|and) \d+)?:?$/;

/** The rows of such a display; `undefined` if the lines are something else. */
export function readMatlabDisplay(lines: readonly string[]): CellLine[] | undefined {
  const first = lines.find((line) => line !== "") ?? "";
  if (![NAME, FACTOR, BLOCK].some((pattern) => pattern.test(first))) return undefined;
  const rows: { line: number; cells: string[]; afterGap: boolean }[] = [];
  let exponent = "";
  let next = 0;
  for (const [index, line] of lines.entries()) {
    const factor = FACTOR.exec(line);
    if (factor) exponent = `e${factor[1]}`;
    else if (BLOCK.test(line)) next = 0;
    else if (line !== "" && !(rows.length === 0 && NAME.test(line))) {
      const row = (rows[next++] ??= { line: index + 1, cells: [], afterGap: false });
      for (const cell of splitAtSpaces(line)) row.cells.push(cell.replace(/[\d.]+/g, `$&${exponent}`));
    }
  }
  return rows;
}
