import { formulaError } from "./errors.ts";
import { FORMULA_LIMITS } from "./limits.ts";

/** How many tokens may pass between two looks at the clock. */
export const TOKENS_PER_CHECK = 1024;

/** The kinds of token. An operator's kind is its plain spelling. */
export type TokenKind =
  | "number"
  | "name"
  | "superscript"
  | "open"
  | "close"
  | "end"
  | "+"
  | "-"
  | "*"
  | "/"
  | "^"
  | "="
  | "√"
  | ",";

/** A word of a formula at offset `at`. Superscripts and fractions such as ½ have their text in plain digits. */
export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly at: number;
}

const PATTERNS: readonly (readonly [TokenKind | "space", RegExp])[] = [
  ["space", /[\s\u200b]+/y],
  ["+", /\+/y],
  ["-", /[-−–‐‑]/y],
  ["name", /[\p{Lu}\p{Ll}\p{Lo}_][\p{Lu}\p{Ll}\p{Lo}\p{Mn}\d_₀-₉]*/uy],
  ["^", /\.?\^|\*\*/y],
  ["*", /\.?\*|[×·⋅∗∙\u2062]/y],
  ["/", /\.?\/\/?|[÷∕⁄]/y],
  ["open", /[([{]/y],
  ["close", /[)\]}]/y],
  ["superscript", /[⁺⁻]?[⁰¹²³⁴-⁹]+/y],
  ["=", /==?/y],
  ["number", /[¼-¾⅐-⅞]/y],
  ["√", /√/y],
  [",", /,/y],
];

/** Mathematica marks a precision with a backtick, and PARI puts a space before the E. */
const NUMBER = /(\d+\.?\d*|\.\d+)(?:`+[\d.]*)?(?:([eEdD]|\*\^|(?<=\.\d+) E)[+\-−]?\d+)?/y;
/** Raised type that a copy from a PDF has lowered. */
const LOST_POWER_OF_TEN = /(?<=\d\s*)[×·⋅]\s*10[−–-](\d+)(?![\d.])/;

function tokenAt(
  text: string,
  at: number,
  isVariable: (letter: string) => boolean,
): readonly [TokenKind | "space", string] {
  NUMBER.lastIndex = at;
  const number = NUMBER.exec(text);
  if (number !== null) {
    const [whole, mantissa] = number;
    const marker = number.at(2) ?? "";
    if (marker === " E") return ["number", isVariable("E") ? mantissa : whole];
    if (marker === "" || !isVariable(marker)) return ["number", whole];
    // D^2+2D-3 is how people write a differential operator; 2E-3 beside a variable E could be either.
    if (marker.toLowerCase() === "d") return ["number", mantissa];
    throw formulaError(
      text,
      at,
      `${marker} is a variable here, so this number is ambiguous; write ${marker} after a * or a space, or a power of ten with *10^`,
    );
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return [kind, text.slice(at, pattern.lastIndex)];
  }
  const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
  throw formulaError(text, at, `unexpected character ${JSON.stringify(character)}`);
}

/** Cuts a formula into tokens. A letter that `isVariable` does not start the exponent of a number. */
export function tokenize(
  text: string,
  isVariable: (letter: string) => boolean,
  checkTime?: () => void,
): Token[] {
  const lost = /[×·⋅]/.test(text) ? LOST_POWER_OF_TEN.exec(text) : null;
  if (lost) {
    throw formulaError(
      text,
      lost.index,
      `an exponent may have been lost here; write 10^-${lost[1]}, or spaces around the minus`,
    );
  }
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const [kind, typed] = tokenAt(text, at, isVariable);
    if (kind === "number" || kind === "superscript") {
      tokens.push({
        kind,
        text: typed > "9" ? typed.normalize("NFKC").replace("⁄", "/") : typed.replace(/`+[\d.]*| /g, ""),
        at,
      });
    } else if (kind !== "space") tokens.push({ kind, text: typed, at });
    if (tokens.length > FORMULA_LIMITS.tokens) {
      const problem = `there are more numbers, names and signs than the limit of ${FORMULA_LIMITS.tokens}; give a list of coefficients instead`;
      throw formulaError(text, at, problem, "limit-exceeded");
    }
    if (tokens.length % TOKENS_PER_CHECK === 0) checkTime?.();
    at += typed.length;
  }
  tokens.push({ kind: "end", text: "", at: text.trimEnd().length });
  return tokens;
}
