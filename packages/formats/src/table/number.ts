// One cell of a table as a number. Only its spelling changes; nothing is rounded.

/** A real number as plain text (`-1.5e-3`, `1/3`), or the real and imaginary parts of a complex one. */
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
  return cell.replace(/[−–]/g, "-").replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
}

function respell(cell: string): string {
  return plainCharacters(cell)
    .toLowerCase()
    .replace(/^(?:np|numpy)\.\w+\((.*)\)$/, "$1")
    .replace(/^\((.*j)\)$/, "$1")
    .replace(/(?<=\d)['’\u00a0\u202f](?=\d{3}(?!\d))/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?([-+*/×ij]) ?/g, "$1")
    .replace(/`+[\d.]*/g, "")
    .replace(/(?<=[\d.])(?:d|\*\^|[*×]10\^)(?=[+-]?\d)/g, "e")
    .replace("+-", "-")
    .replace(IMAGINARY_FRACTION, (_, top: string | undefined, bottom: string) => `${top ?? "1"}/${bottom}i`);
}

/** The number in a cell, as numpy, MATLAB, Mathematica, Fortran or a spreadsheet spells it. */
export function readNumber(cell: string): NumberText | undefined {
  if (REAL.test(cell)) return cell;
  const text = respell(cell);
  if (REAL.test(text)) return text;
  const match = COMPLEX.exec(text);
  if (!match) return undefined;
  const [, re = "0", sign, size = "1"] = match;
  return [re, sign === "-" ? `-${size}` : size];
}

const MISSING = /^[+-]?(?:nan|inf|infinity|∞|null|none|na|n\/a|true|false|indeterminate|-+|\?+)$/i;
const SPREADSHEET_ERROR = /^#(?:n\/a|[a-z]+(?:\/0)?[!?])(?:$|[,;\t])/i;
const NUMBER_START = /^[-+(<>~=$€£' ]*(?:[.,]?\d|(?:pi|π)(?![a-z])|sqrt[([])/i;
/** One word, then a number with a fraction: "about 1.5". A title is more often "Order 4". */
const WORD_AND_DECIMAL = /^[\p{L}/]+(?: +[-+]?\d+)?[.,]\d+$/u;
const DATE = /^\d{1,4}([-./])\d{1,2}\1\d{1,4}(?![\d.])/;

/** Whether a line or cell starts with `#N/A`, `#DIV/0!` or the like, which must not pass for a comment. */
export function isSpreadsheetError(text: string): boolean {
  return SPREADSHEET_ERROR.test(text);
}

/** Whether a cell is `NaN`, `inf`, `n/a` or the like. */
export function isMissingValue(cell: string): boolean {
  return /[a-z∞]/i.test(cell) && MISSING.test(cell);
}

/** Whether a cell stands where a number was meant, valid or not. Such a cell is never skipped as a title. */
export function isMeantAsNumber(cell: string): boolean {
  if (REAL.test(cell)) return true;
  const text = plainCharacters(cell);
  if (MISSING.test(text) || WORD_AND_DECIMAL.test(text) || isSpreadsheetError(text)) return true;
  if (/^[ij]$/i.test(text) || DATE.test(text)) return false;
  if (readNumber(text) !== undefined) return true;
  return NUMBER_START.test(text) && (text.match(/\p{L}{2,}/gu) ?? []).length < 2;
}
