// Works out what the columns of a coefficient table hold.
import { describeValue, unknownName } from "@rootsmith/strategy/internal";
import type { ColumnRole } from "../options.ts";
import { isMeantAsNumber, readNumber } from "../table/number.ts";
import type { Table } from "../table/table.ts";
import { badFile } from "../text/errors.ts";

const ROLES: readonly ColumnRole[] = ["power", "coefficient", "re", "im", "skip"];
const HEADINGS: readonly (readonly [ColumnRole, RegExp])[] = [
  ["re", /(?<![a-z])(?:re|real)(?![a-z])/],
  ["im", /(?<![a-z])(?:im|imag|imaginary)(?![a-z])/],
  ["coefficient", /^(?:coef(?:f|ficient)?s?|values?)(?![a-z])/],
  ["power", /^(?:powers?|pow|degrees?|deg|exponents?|exp)(?![a-z])/],
];
/** An index may count either way along the powers, so it never settles the order. */
const INDEX_HEADING = /^(?:|[ijkn#]|index|idx|id|no\.?|row)$/;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MONOMIAL = /^\p{L}(?:(?:\^|\*\*)[({]?(-?\d+)[)}]?|([⁰¹²³⁴-⁹]+))?$/u;

/** The role that a heading names, if any. */
export function roleOfHeading(heading: string): ColumnRole | undefined {
  const plain = heading.normalize("NFKC").toLowerCase();
  return HEADINGS.find(([, pattern]) => pattern.test(plain))?.[0];
}

/** The exponent of a label such as `x^3`, `s²`, `z` or `const`, as text. */
export function labelledPower(label: string): string | undefined {
  if (/^(?:1|const|constant)$/i.test(label)) return "0";
  const match: (string | undefined)[] | null = MONOMIAL.exec(label);
  if (!match) return undefined;
  return match[1] ?? match[2]?.replace(/./gu, (digit) => `${SUPERSCRIPTS.indexOf(digit)}`) ?? "1";
}

/** Whether the labels are powers of a variable. Bare letters alone, as in `a, b, c`, are names. */
export function arePowerLabels(labels: readonly string[]): boolean {
  return (
    labels.every((label) => labelledPower(label) !== undefined) &&
    labels.some((label) => label.length > 1 && MONOMIAL.test(label))
  );
}

/** Whether a first column only counts the rows, from 0 or 1. */
export function isIndexColumn(heading: string, cells: readonly string[]): boolean {
  return (
    INDEX_HEADING.test(heading.toLowerCase()) &&
    /^[01]$/.test(cells[0]) &&
    cells.every((cell, k) => Number(cell) === k + Number(cells[0]))
  );
}

function isComplete(roles: readonly (ColumnRole | undefined)[]): roles is ColumnRole[] {
  const used = roles.filter((role) => role !== "skip").sort();
  return (
    /^(?:coefficient|re|im,re)$|^(?:coefficient,power|power,re|im,power,re)$/.test(used.join()) &&
    !used.includes(undefined)
  );
}

/** Refuses a list of roles that does not describe coefficients. */
export function checkRoles(roles: readonly ColumnRole[]): void {
  for (const role of roles) if (!ROLES.includes(role)) throw unknownName("role in --columns", role, ROLES);
  if (!isComplete(roles)) {
    throw badFile("--columns needs one coefficient column, or one re and one im, and at most one power.");
  }
}

/** The role of each column, from its heading and its content. Throws if that leaves a doubt. */
export function findRoles({ header, rows }: Table, width: number): ColumnRole[] {
  // A title such as "Degree 4" may happen to have as many words as there are columns.
  const isHeader = header.length >= width && (header[0] === "" || !header.some(isMeantAsNumber));
  const roles = Array.from({ length: width }, (_, column): ColumnRole | undefined => {
    const cells = rows.map((row) => row.cells.at(column) ?? "");
    const heading = isHeader ? header[column] : undefined;
    if (arePowerLabels(cells)) return "power";
    // Text that only some rows have, under no heading, may be the rest of a number: "1.5 e-3".
    const isStray = heading === undefined && cells.includes("") && cells.some((cell) => cell !== "");
    const isNote =
      heading !== undefined &&
      !roleOfHeading(heading) &&
      cells.every((cell) => readNumber(cell) === undefined && !/^\S*\d\S*$/.test(cell));
    if (!isStray && ((isNote && width > 1) || !cells.some(isMeantAsNumber))) return "skip";
    if (heading === undefined) return undefined;
    return column === 0 && width > 1 && isIndexColumn(heading, cells) ? "skip" : roleOfHeading(heading);
  });
  const completed = roles.map((role) => role ?? "coefficient");
  if (isComplete(completed)) return completed;
  if (width === 1) {
    // A title may well start with "Degree"; only a bare heading says that the column holds something else.
    const [heading = ""] = header;
    if (!/^\w+$/.test(heading) || roles[0] === "skip") return ["coefficient"];
    throw badFile(
      `Line ${rows[0].line}: only the column ${describeValue(heading)} has values. If they are the coefficients, say --columns coefficient.`,
    );
  }

  const named = header.length === width ? ` (${header.map(describeValue).join(", ")})` : "";
  const mayBeDecimal =
    width === 2 && rows.every(({ cells }) => /^[-−]?\d+(?:,\d+(?:e[+-]?\d+)?)?$/i.test(cells.join()));
  throw badFile(
    `Line ${rows[0].line}: it is unclear what the ${width} columns${named} hold. Name each with --columns, from ` +
      `${ROLES.join(", ")}: for example --columns ${width === 2 ? "re,im or --columns power,coefficient" : `power,re,im`}.` +
      (mayBeDecimal ? " If it is one column with decimal commas, say --decimal comma." : ""),
  );
}
