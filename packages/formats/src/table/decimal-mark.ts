// Decides what commas and points inside the numbers of a table mean.
import { describeValue } from "@rootsmith/strategy/internal";
import { badFile } from "../text/errors.ts";
import { isMeantAsNumber } from "./number.ts";
import type { CellLine } from "./split.ts";

/** The character between the whole part and the fraction of a number. */
export type DecimalMark = "point" | "comma";

const COMMA_GROUPS = /^[-+−]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/;
const POINT_GROUPS = /^[-+−]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/;

/** A comma that a space follows belongs to a note, such as "55 ℃, 17 µm". */
const hasComma = (cell: string): boolean => cell.includes(",") && /,\d/.test(cell) && isMeantAsNumber(cell);

/** The mark that a cell proves, if any: `1,234` and `1.234` prove none. */
function markShown(cell: string): DecimalMark | undefined {
  const marks = cell.replace(/[^.,]/g, "");
  if (marks === "") return undefined;
  if (COMMA_GROUPS.test(cell)) return marks === "," ? undefined : "point";
  if (POINT_GROUPS.test(cell)) return marks === "." ? undefined : "comma";
  return marks.includes(",") ? "comma" : "point";
}

/** Semicolons suggest a spreadsheet with decimal commas, in which `110.000` is a hundred and ten thousand. */
function pointUnlessGroups(rows: readonly CellLine[]): DecimalMark {
  const hasPoint = (cell: string): boolean => cell.includes(".") && isMeantAsNumber(cell);
  const row = rows.find(({ cells }) => cells.some(hasPoint));
  const proved = rows.some(({ cells }) =>
    cells.some((cell) => hasPoint(cell) && markShown(cell) === "point"),
  );
  if (!row || proved) return "point";
  throw badFile(
    `Line ${row.line}: it is unclear whether the point in ${describeValue(row.cells.find(hasPoint))} groups thousands. ` +
      "Say --decimal comma if it does, or --decimal point.",
  );
}

/** The decimal mark of the rows. Throws where both readings are possible and differ. */
export function findDecimalMark(rows: readonly CellLine[], separator: string): DecimalMark {
  const row = rows.find(({ cells }) => cells.some(hasComma));
  if (!row) return separator === ";" ? pointUnlessGroups(rows) : "point";
  const numbers = rows.flatMap(({ cells }) => cells.filter(isMeantAsNumber));
  const shown = new Set(numbers.map(markShown));
  const hasBarePoint = numbers.some((cell) => cell.includes(".") && markShown(cell) !== "comma");
  if (shown.has("point") && !shown.has("comma")) return "point";
  if (!hasBarePoint && (shown.has("comma") || separator === ";")) return "comma";
  const cell = row.cells.find(hasComma);
  throw badFile(
    `Line ${row.line}: it is unclear whether the comma in ${describeValue(cell)} is a decimal mark. ` +
      "Say --decimal comma or --decimal point.",
  );
}

/** The cell with a decimal point and without separators of thousands. */
export function withDecimalPoint(cell: string, mark: DecimalMark): string {
  if (mark === "point")
    return cell.includes(",") && COMMA_GROUPS.test(cell) ? cell.replaceAll(",", "") : cell;
  return (POINT_GROUPS.test(cell) ? cell.replaceAll(".", "") : cell).replaceAll(",", ".");
}
