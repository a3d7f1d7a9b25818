import { describeValue } from "@rootsmith/strategy/internal";
import { badFile, lineAt } from "./errors.ts";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(reason);
    const place = position ? ` on line ${lineAt(text, Number(position[1]))}` : "";
    throw badFile(`The JSON is not valid${place}: ${reason}.`);
  }
}

/**
 * The value of JSON text. A number with a point or an exponent is the double that it parses to. An
 * integer too long for a double comes as a string, so that it stays exact.
 */
export function readJson(text: string): unknown {
  const value = parse(text);
  const exact = text.replace(STRING_OR_NUMBER, (token, offset: number) => {
    if (token.startsWith('"')) return token;
    const double = Number(token);
    if (!/[.eE]/.test(token)) return Number.isSafeInteger(double) ? token : `"${token}"`;
    if (Number.isFinite(double) && (double !== 0 || !/^[-0.]*[1-9]/.test(token))) return token;
    throw badFile(
      `Line ${lineAt(text, offset)}: ${describeValue(token)} is beyond the range of a JSON number. ` +
        "Put it in quotes to have it read exactly.",
    );
  });
  return exact.length === text.length ? value : parse(exact);
}
