import { RootsmithError, type ErrorCode } from "@rootsmith/strategy";

const QUOTED_CHARACTERS = 20;

/**
 * An error at offset `at` of a formula. The message gives the column and quotes the text around it.
 *
 * @internal
 */
export function formulaError(
  text: string,
  at: number,
  problem: string,
  code: ErrorCode = "invalid-input",
): RootsmithError {
  const lines = text.slice(0, at).split("\n");
  const column = Array.from(lines[lines.length - 1]).length + 1;
  const place = lines.length > 1 ? `line ${lines.length}, column ${column}` : `column ${column}`;
  const start = Math.max(0, at - QUOTED_CHARACTERS);
  const end = at + QUOTED_CHARACTERS;
  const quote = `${start > 0 ? "…" : ""}${text.slice(start, end).trimEnd()}${end < text.length ? "…" : ""}`;
  return new RootsmithError(code, `In the formula ${JSON.stringify(quote)}, at ${place}: ${problem}.`);
}
