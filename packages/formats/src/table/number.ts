// One cell of a table as a number. Only its spelling changes; nothing is rounded.
import { variablesIn } from "../formula/names.ts";

/** A real number as plain text (`-1.5e-3`, `1/3`) or a constant (`sqrt(2)`), or the real and imaginary parts of a complex one. */
export type NumberText = string | [re: string, im: string];

const DECIMAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const UNSIGNED = `${DECIMAL}(?:/${DECIMAL})?`;
const REAL = new RegExp(`^[+-]?${UNSIGNED}$`);
const COMPLEX = new RegExp(
  `^(?:([+-]?${UNSIGNED})(?=[+-]))?([+-]?)(?:(${UNSIGNED})\\*?)?(?:(?<=[\\d.*])im|[ij])$`,
);
/** Mathematica writes 3i/2 as (3 I)/2. */
const IMAGINARY_FRACTION = /(?:\((\d+)\*?i\)|(?<![\d.*])i)\/(\d+)$/;

/** Plain ASCII for the minus signs and wide digits of word processors. */
function plainCharacters(cell: string): string {
  return cell.replace(/[−–‐‑‒—]/g, "-").replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
}

function respell(cell: string): string {
  return plainCharacters(cell)
    .toLowerCase()
    .replace(/^(?:np|numpy)\.\w+\((.*)\)$/, "$1")
    .replace(/^\((.*j)\)$/, "$1")
    .replace(/(?<=\d)['’\u00a0\u202f](?=\d{3}(?!\d))/g, "")
    .replace(/\s+/g, " ")
    .replace(/(?<=\d)\/\/(?=\d)/, "/")
    .replace(/(?<=\.\d+) (?=e[+-]?\d+$)/, "")
    .replace(/ ?([-+*/×ij]) ?/g, "$1")
    .replace(/`+[\d.]*/g, "")
    .replace(/(?<=[\d.])(?:d|\*\^|[*×]10\^)(?=[+-]?\d)/g, "e")
    .replace("+-", "-")
    .replace(IMAGINARY_FRACTION, (_, top: string | undefined, bottom: string) => `${top ?? "1"}/${bottom}i`);
}

/** The number in a cell, as numpy, MATLAB, Mathematica, Fortran or a spreadsheet spells it. */
export function readPlainNumber(cell: string): NumberText | undefined {
  if (REAL.test(cell)) return cell;
  const text = respell(cell);
  if (REAL.test(text)) return text;
  const match = COMPLEX.exec(text);
  if (!match) return undefined;
  const [, re = "0", sign, size = "1"] = match;
  return [re, sign === "-" ? `-${size}` : size];
}

/** What makes a cell a constant. Signs and brackets alone do not: `2024-01-02` is a date, and `(1.5)` a loss. */
const CONSTANT_MARK = /[√π^½¼¾⅐-⅞²³⁴-⁹]|\*\*|(?<![a-z])pi(?![a-z])|[a-z]{2}\d*[([{]|\}\/\{/i;
/** A space that may part two entries of a list. */
const PARTING_SPACE = /[^\s(*/^+−-]\s+(?:[^\s)*/^+−-]|[-+−]\S)/;
const LONGEST_CONSTANT = 1000;

/** As {@link readPlainNumber}, and takes constants such as `sqrt(2)` or `10^6` too. */
export function readNumber(cell: string): NumberText | undefined {
  const plain = readPlainNumber(cell);
  if (plain !== undefined || cell.length > LONGEST_CONSTANT || !CONSTANT_MARK.test(cell)) return plain;
  return !cell.includes("=") && !PARTING_SPACE.test(cell) && variablesIn(cell)?.length === 0
    ? cell
    : undefined;
}

const MISSING = /^[+-]?(?:nan|inf|infinity|∞|null|none|na|n\/a|true|false|indeterminate|-+|\?+)$/i;
/** `#DIV/0!` in any language, a row of hashes, or LibreOffice's `Err:502`. `#1` may be a label. */
const SPREADSHEET_ERROR = /^#(?!\d*$)|^##|^Err:\d+$/;
const NUMBER_START = /^[-+(<>~=$€£' ]*(?:[.,]?\d|(?:pi|π)(?![a-z])|sqrt[([])/i;
/** A number with l for 1 or O for 0, or behind a sign that did not decode. */
const LOOKALIKE = /^[-+]?[lOo\d]*\.?[lOo\d]+(?:e[-+]?\d+)?$|^[^\p{ASCII}]{1,3}\d*[.,]?\d+$/u;
/** One word, then a number with a fraction: "about 1.5". A title is more often "Order 4". */
const WORD_AND_DECIMAL = /^[\p{L}/]+(?: +[-+]?\d+)?[.,]\d+$/u;
const DATE = /^\d{1,4}([-./])\d{1,2}\1\d{1,4}(?![\d.])/;
/** What a spreadsheet makes of `1-2` or `1.2`. */
const MONTH_AND_DAY =
  /^(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\p{L}{0,6}\.?[- ]\d{1,4}$/iu;

/** Whether a cell is a mistyped number and no name. */
export const isLookalike = (cell: string): boolean =>
  LOOKALIKE.test(plainCharacters(cell)) && !/^\p{Script=Greek}\d$/u.test(cell);

/** Whether a cell that would pass for a title may be a number that was damaged. Next to the data it is not skipped. */
export const mayBeDamaged = (cell: string): boolean =>
  MONTH_AND_DAY.test(cell) || (DATE.test(cell) && !/\p{L}{2}/u.test(cell)) || /^#\d+$/.test(cell);

/** Whether a cell is `NaN`, `inf`, `n/a` or the like. */
export function isMissingValue(cell: string): boolean {
  return /[a-z∞]/i.test(cell) && MISSING.test(cell);
}

/** Whether a cell stands where a number was meant, valid or not. Such a cell is never skipped as a title. */
export function isMeantAsNumber(cell: string): boolean {
  if (REAL.test(cell)) return true;
  const text = plainCharacters(cell);
  if (MISSING.test(text) || WORD_AND_DECIMAL.test(text) || SPREADSHEET_ERROR.test(text) || isLookalike(text))
    return true;
  if (/^[ij]$/i.test(text) || DATE.test(text)) return false;
  if (readNumber(text) !== undefined) return true;
  return NUMBER_START.test(text) && (text.match(/\p{L}{2,}/gu) ?? []).length < 2;
}

/** Minus a plain real number. */
export const negated = (text: string): string =>
  text.startsWith("-") ? text.slice(1) : `-${text.replace(/^\+/, "")}`;

/** Whether a cell is a real number that needs no respelling. */
export const isPlainReal = (cell: string): boolean => REAL.test(cell);
