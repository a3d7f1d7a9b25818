// What MATLAB and Octave print for a variable: its name, perhaps a common factor, and blocks of columns.
import { badFile } from "../text/errors.ts";
import { splitAtSpaces, type CellLine } from "./split.ts";

const NAME = /^\w+ =$/;
const FACTOR = /^1\.0+e([+-]\d+) +\*$/;
const BLOCK = /^Columns? \d+(?: (?:through|and) \d+)?:?$/;

/** These displays print a true zero as `0`, so this is a number that the common factor has left no digit of. */
const LOST = /^-?0\.0+$/;

export const isMatlabDisplay = (lines: readonly string[]): boolean => {
  const first = lines.find((line) => line !== "") ?? "";
  return [NAME, FACTOR, BLOCK].some((pattern) => pattern.test(first));
};

/** The rows of such a display; `undefined` if the lines are something else. */
export function readMatlabDisplay(lines: readonly string[]): CellLine[] | undefined {
  if (!isMatlabDisplay(lines)) return undefined;
  const rows: { line: number; cells: string[]; afterGap: boolean }[] = [];
  let exponent = "";
  let next = 0;
  for (const [index, line] of lines.entries()) {
    const factor = FACTOR.exec(line);
    if (factor) exponent = `e${factor[1]}`;
    else if (BLOCK.test(line)) next = 0;
    else if (line !== "" && !(rows.length === 0 && NAME.test(line))) {
      const row = (rows[next++] ??= { line: index + 1, cells: [], afterGap: false });
      for (const cell of splitAtSpaces(line)) {
        if (exponent !== "" && LOST.test(cell)) {
          throw badFile(
            `Line ${index + 1}: under the common factor, ${cell} has lost all its digits. Display it after "format long g", or save it.`,
          );
        }
        row.cells.push(cell.replace(/[\d.]+/g, `$&${exponent}`));
      }
    }
  }
  return rows;
}
