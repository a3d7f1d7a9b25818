// LaTeX as a plain formula, or a matrix as a list in brackets.
import { badFile, lineAt } from "../text/errors.ts";
import { contentLines } from "../text/lines.ts";

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );
const FUNCTION = /^(?:(?:arc)?(?:sin|cos|tan)h?|(?:cot|sec|csc)h?|exp|log|ln)$/;
const SILENT = /^(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad|mathrm|mathit|operatorname|[,;:! ()[\]])$/;
const SIGNS: Partial<Record<string, string>> = { cdot: "*", times: "*", div: "/", "{": "(", "}": ")" };
const KNOWN_COMMAND = /\\(?:[dt]?frac|sqrt|left|cdot|times|begin|lambda|omega)(?![a-z])/;
/** A name with an index, a command with the letters or digits that it takes bare, or a brace. */
const PART =
  /_\{(\w+)\}|\\(?:mathrm|mathit|operatorname|text) *\{ *(\w+) *\}|\\[dt]?frac *(\d) *(\d)|\\sqrt *\[ *(\d+) *\]|\\([a-zA-Z]+|.)|[{}$~]/g;
const KEEPS_SIGN = /\\(?:[dt]?frac|sqrt|left|right|cdot|times|pi)/g;
const MAY_BE_NEGATIVE = /[-−\p{L}]/u;
const ODD_ROOT =
  "an odd root of what may be negative could be the real root or the principal one. Write (…)^(1/3) for the principal cube root, or take the sign out";
const MATRIX = /(?:\\left *[[(] *)?\\begin *\{([bp]?matrix)\}([^]*?)\\end *\{\1\}(?: *\\right *[\])])?/;

export function looksLikeLatex(text: string): boolean {
  if (!/[\\$]/.test(text)) return false;
  const content = contentLines(text).join("\n").trim();
  return (
    KNOWN_COMMAND.test(content) ||
    /^\$[^]*\$$|^\\[[(]/.test(content) ||
    (!content.includes("\n") && /\\[a-z]/i.test(content))
  );
}

function commandText(name: string): string | undefined {
  const letter = GREEK.indexOf(name.replace(/^var(?!sigma)/, ""));
  if (letter >= 0) return ` ${String.fromCodePoint("α".charCodeAt(0) + letter)} `;
  return FUNCTION.test(name) ? ` ${name}` : SILENT.test(name) ? " " : SIGNS[name];
}

/** One pass. Each open brace notes what must follow its closing one. */
function plainFormula(text: string, firstLine: number): string {
  const open: string[] = [];
  let awaited: string | undefined;
  /** The outermost root of odd order that is still open. */
  let odd: { readonly depth: number; readonly from: number } | undefined;
  const refusal = (at: number, fault: string): Error =>
    badFile(`Line ${firstLine + lineAt(text, at) - 1}: ${fault}.`);
  return text.replace(PART, (part: string, ...found: unknown[]) => {
    const [index, word, top, bottom, order, command] = found as (string | undefined)[];
    const at = found[6] as number;
    const next = /^\s*(\S?)/.exec(text.slice(at + part.length, at + part.length + 80))?.[1];
    const awaiting = (after: string, now: string): string => {
      if (next !== "{") throw refusal(at, "put the arguments of \\frac and \\sqrt in braces");
      awaited = after;
      return now;
    };
    if (index !== undefined) return `_${index}`;
    if (word !== undefined) return ` ${word} `;
    if (top !== undefined) return `({${top}}/{${bottom ?? ""}})`;
    if (order !== undefined) {
      if (Number(order) % 2 === 1) odd ??= { depth: open.length, from: at };
      return awaiting(`^(1/${order}))`, "(");
    }
    if (command === "sqrt") return " sqrt";
    if (command?.endsWith("frac") && command.length <= 5) return awaiting("/", "(");
    if (part === "{") {
      open.push(awaited ?? "");
      awaited = undefined;
      return part;
    }
    if (part === "}") {
      const after = open.pop() ?? "";
      if (odd?.depth === open.length) {
        if (MAY_BE_NEGATIVE.test(text.slice(odd.from, at).replace(KEEPS_SIGN, "")))
          throw refusal(odd.from, ODD_ROOT);
        odd = undefined;
      }
      return after === "/" ? awaiting(")", "}/") : `}${after}`;
    }
    const plain = command === undefined ? " " : commandText(command);
    if (plain === undefined) throw refusal(at, `the LaTeX command ${part} is not supported`);
    return plain;
  });
}

export function withoutLatex(text: string): string {
  const matrix = text.includes("\\end") ? MATRIX.exec(text) : null;
  if (!matrix) return plainFormula(text, 1).replace(/[.,]\s*$/, "");
  const line = lineAt(text, matrix.index);
  const cell = (entry: string): string =>
    plainFormula(entry, line)
      .trim()
      .replace(/\s*([-+*/^({])\s*|\s+(?=[)}])/g, "$1")
      .replace(/\s+/g, "*")
      .replace(/^(-?)\(\{(\d+)\}\/\{(\d+)\}\)$/, "$1$2/$3");
  const rows = matrix[2].split("\\\\").filter((row) => row.trim() !== "");
  const list = rows.map((row) => `[${row.split("&").map(cell).join(", ")}]`).join(", ");
  const [before, after] = [text.slice(0, matrix.index), text.slice(matrix.index + matrix[0].length)].map(
    (side) => plainFormula(side, line).trim(),
  );
  return `${before}[${list}]${after}`;
}
