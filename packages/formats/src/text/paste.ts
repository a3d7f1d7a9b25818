// What comes along when text is copied from a console or a page: prompts, labels, fences and LaTeX. It is taken off
// here, before anything decides between a formula and a list. Line numbers stay as they are.
import { looksLikeLatex, withoutLatex } from "../formula/latex.ts";
import { withRaisedExponents } from "../formula/raised.ts";
import { badFile } from "./errors.ts";
import { contentLines } from "./lines.ts";

const PROMPT = /^[ \t]*(?:>>>?|octave(?:-cli)?:\d+>|julia>|sage:|gp ?>|\? |In ?\[\d+\] ?:=?|\(%i\d+\))[ \t]*/;
const OUTPUT_LABEL = /^[ \t]*(?:Out ?\[\d+\](?:\/\/\w+)? *[=:]|%\d+ =|\(%o\d+\)|Diagonal Matrix$|```\w*$)/gm;
/** Only a text with one of these can hold a prompt. */
const PROMPT_MARK = /[>?:%]/;
const FRACTION_BAR = /^(?:\w+:)? *[-─]{3,}$/;
const HARWELL_BOEING = /^.*\n[ \d]+\n[RCIPQ][USHZR][AE] {5,}\d+ +\d+ +\d+.*\n *\(/i;
/** Displays and formulas are short. A longer text is a table, and is spared these searches. */
const LONGEST_DISPLAY = 5e6;

/** The lines that were typed at a prompt go, if there is an answer below them. Else only the prompts do. */
function withoutPrompts(text: string): string {
  if (!PROMPT_MARK.test(text) && !text.includes("Out") && !text.includes("Diagonal") && !text.includes("```"))
    return text;
  const lines = text
    .replace(OUTPUT_LABEL, (label) => (/[=:)]$/.test(label) ? " ".repeat(label.length) : ""))
    .split("\n");
  const typed = lines.map((line) => PROMPT.test(line));
  const hasAnswer =
    typed.includes(true) && contentLines(lines.join("\n")).some((line, k) => line !== "" && !typed[k]);
  const isOpen = (line: string): boolean => line.split(/[[({]/).length > line.split(/[\])}]/).length;
  return lines
    .map((line, k) => (!typed[k] ? line : hasAnswer && !isOpen(line) ? "" : line.replace(PROMPT, "")))
    .join("\n");
}

const isMathematics = (line = ""): boolean => /\w/.test(line) && !/\p{L}{2}|[,;|]/u.test(line);

function refuseFraction(text: string): void {
  const lines = text.split("\n").map((line) => line.trim());
  const bar = lines.findIndex(
    (line, k) =>
      FRACTION_BAR.test(line) &&
      isMathematics(lines[k - 1]) &&
      isMathematics(lines[k + 1]) &&
      /(?<![\d.])[a-z]|\d[a-df-z]/i.test(lines[k + 1]),
  );
  if (bar >= 0) {
    throw badFile(
      `Line ${bar + 1}: this is a fraction, such as a transfer function. Give its numerator or its denominator.`,
    );
  }
}

/** The text without what a console or a page adds. Refuses displays that have no one meaning. */
export function unpasted(text: string): string {
  if (HARWELL_BOEING.test(text.slice(0, 500))) {
    throw badFile(
      "This is a Harwell-Boeing or Rutherford-Boeing file. Convert it to Matrix Market, as with scipy.io.hb_read and mmwrite.",
    );
  }
  const plain = withoutPrompts(text);
  if (plain.length > LONGEST_DISPLAY) return plain;
  if (/---|─/.test(plain)) refuseFraction(plain);
  return looksLikeLatex(plain) ? withoutLatex(contentLines(plain).join("\n")) : withRaisedExponents(plain);
}
