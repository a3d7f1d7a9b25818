// Exponents on the line above their variable, as numpy prints a poly1d.
import { badFile } from "../text/errors.ts";

const EXPONENTS = /^ +\d[ \d]*$/;
/** A term of a polynomial, and no word or list. */
const isBase = (line: string): boolean =>
  /(?:^|[\d)] ?[⋅*]?|[-+] )\p{L}(?: |$)/u.test(line.trim()) &&
  !/\p{L}{2}|[,;^]/u.test(line) &&
  !/^[-+\s\d.eijI]*$/.test(line);

function twoDimensional(line: number): Error {
  return badFile(
    `Line ${line}: this formula is printed in two dimensions. Give it on one line, with ^ for powers.`,
  );
}

function lowered(exponents: string, base: string, line: number): string {
  let [written, from] = ["", 0];
  for (const { 0: digits, index } of exponents.matchAll(/\d+/g)) {
    if (!/[\p{L})]/u.test(base.at(index - 1) ?? "") || base.slice(index, index + digits.length).trim() !== "")
      throw twoDimensional(line);
    written += `${base.slice(from, index)}^${digits}`;
    from = index;
  }
  return written + base.slice(from);
}

/** The text with raised exponents written with `^`. Refuses any other print in two dimensions. */
export function withRaisedExponents(text: string): string {
  const drawn = /[╲╱⎛⎝]|[\p{L}\d] .*─{1,}.* [-+] |─ *[⋅+-]/u.exec(text.slice(0, 2000));
  if (drawn) throw twoDimensional(text.slice(0, drawn.index).split("\n").length);
  if (!/^ +\d[ \d]*\n.*[a-df-hk-z]/im.test(text)) return text;
  const lines = text.split("\n");
  lines.forEach((line, k) => {
    if (!EXPONENTS.test(line) || !isBase(lines.at(k + 1) ?? "")) return;
    [lines[k], lines[k + 1]] = ["", lowered(line, lines[k + 1], k + 1)];
  });
  return lines.join("\n");
}
