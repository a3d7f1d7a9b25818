import { parseRational } from "@rootsmith/interval";
import { checkExactSize, estimateTextBits } from "@rootsmith/interval/internal";
import { RootsmithError, type ErrorCode } from "@rootsmith/strategy";
import { describeValue, invalid, readFields } from "@rootsmith/strategy/internal";
import { formulaError } from "./errors.ts";
import { FORMULA_LIMITS } from "./limits.ts";
import { constantNamed, functionNamed, isNotANumber, reciprocalNamed, resolvedTokens } from "./names.ts";
import { TOKENS_PER_CHECK, type Token, type TokenKind } from "./tokens.ts";
import type { Expression, Formula } from "./tree.ts";

/** How to read a formula. */
export interface ParseOptions {
  /** Names that are variables, even if they could be read as a constant or as a product of letters. */
  readonly variables?: readonly string[] | undefined;
  /** Called now and then; it throws to stop the work. */
  readonly checkTime?: (() => void) | undefined;
}

// Binding powers. A sign binds looser than a power, so -x^2 is -(x^2).
const SUM = 1;
const PRODUCT = 2;
const POWER = 3;

const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const LONG_NUMBER = 1000;

function describeToken(token: Token): string {
  return token.kind === "end" ? "the end of the formula" : describeValue(token.text);
}

/** Top-down operator precedence (Pratt, 1973), with runs of one operator gathered into one node. */
class Parser {
  readonly variables = new Set<string>();
  private readonly text: string;
  private readonly options: ParseOptions;
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(text: string, options: ParseOptions) {
    this.text = text;
    this.options = options;
    this.tokens = resolvedTokens(text, options.variables ?? [], options.checkTime);
  }

  equation(): Expression {
    let tree = this.expression(SUM);
    if (this.sees("=")) {
      const { at } = this.take();
      tree = { kind: "sum", terms: [tree, { kind: "negation", operand: this.expression(SUM), at }], at };
    }
    if (this.sees("end")) return tree;
    throw this.unexpected(this.take());
  }

  private sees(kind: TokenKind): boolean {
    return this.tokens[this.position].kind === kind;
  }

  private take(): Token {
    if (this.position % TOKENS_PER_CHECK === 0) this.options.checkTime?.();
    return this.tokens[this.position++];
  }

  private error(token: Token, problem: string, code?: ErrorCode): RootsmithError {
    return formulaError(this.text, token.at, problem, code);
  }

  private unexpected(token: Token): RootsmithError {
    if (token.kind === "close") return this.error(token, `${describeToken(token)} has no opening bracket`);
    if (token.kind === "number")
      return this.error(token, `an operator is missing before ${describeToken(token)}`);
    const advice = token.kind === "," ? "; decimals take a point" : "";
    return this.error(token, `unexpected ${describeToken(token)}${advice}`);
  }

  /** Reads as far as the operators bind at least as tightly as `binding`. */
  private expression(binding: number): Expression {
    let left = this.signedPower();
    if (binding <= PRODUCT) left = this.product(left);
    return binding <= SUM ? this.sum(left) : left;
  }

  private nested(opener: Token, binding: number): Expression {
    if (++this.depth > FORMULA_LIMITS.nesting) {
      throw this.error(
        opener,
        `brackets and powers are nested past the limit of ${FORMULA_LIMITS.nesting} levels`,
        "limit-exceeded",
      );
    }
    const inner = this.expression(binding);
    this.depth--;
    return inner;
  }

  private sum(first: Expression): Expression {
    const terms = [first];
    while (this.sees("+") || this.sees("-")) terms.push(this.expression(PRODUCT));
    return terms.length === 1 ? first : { kind: "sum", terms, at: first.at };
  }

  /** A product without a sign binds as one with it, so 1/2x is x/2. */
  private product(first: Expression): Expression {
    const factors = [first];
    for (;;) {
      if (this.sees("*") || this.sees("/")) {
        const { kind, at } = this.take();
        const operand = this.signedPower();
        factors.push(kind === "*" ? operand : { kind: "reciprocal", operand, at });
      } else if (this.startsFactor()) factors.push(this.signedPower());
      else return factors.length === 1 ? first : { kind: "product", factors, at: first.at };
    }
  }

  /** "x 2" and "1 000" are more likely slips than products, so a number needs a bracket before or a power after. */
  private startsFactor(): boolean {
    if (this.sees("number")) {
      const [before, number, after] = this.tokens.slice(this.position - 1, this.position + 2);
      if (before.text === ")" && before.at + 1 === number.at && /^\d+$/.test(number.text)) {
        throw this.error(
          number,
          `an exponent may have been lost here; write )^${number.text} or )*${number.text}`,
        );
      }
      return before.kind === "close" || after.kind === "^" || after.kind === "superscript";
    }
    return this.sees("name") || this.sees("open") || this.sees("√");
  }

  private signedPower(): Expression {
    const { at } = this.tokens[this.position];
    let negative = false;
    while (this.sees("+") || this.sees("-")) negative = negative !== (this.take().kind === "-");
    let operand = this.primary();
    if (this.sees("superscript")) {
      const token = this.take();
      operand = { kind: "power", base: operand, exponent: this.number(token), at: token.at };
    } else if (this.sees("^")) {
      const token = this.take();
      operand = { kind: "power", base: operand, exponent: this.nested(token, POWER), at: token.at };
    }
    return negative ? { kind: "negation", operand, at } : operand;
  }

  private primary(): Expression {
    const token = this.take();
    if (token.kind === "number") return this.number(token);
    if (token.kind === "name") return this.name(token);
    if (token.kind === "open") return this.bracket(token);
    if (token.kind === "√")
      return { kind: "call", name: "sqrt", operand: this.nested(token, POWER), at: token.at };
    throw this.error(
      token,
      `expected a number, a name or an opening bracket, but found ${describeToken(token)}`,
    );
  }

  private bracket(open: Token): Expression {
    const inner = this.nested(open, SUM);
    const close = this.take();
    if (close.text === CLOSING[open.text]) return inner;
    if (close.kind === "end") throw this.error(open, `the bracket "${open.text}" is never closed`);
    if (close.kind !== "close") throw this.unexpected(close);
    throw this.error(close, `expected "${CLOSING[open.text]}", but found "${close.text}"`);
  }

  private number(token: Token): Expression {
    const { text, at } = token;
    if (estimateTextBits(text) > LONG_NUMBER) this.options.checkTime?.();
    try {
      const value = parseRational(text, "the number");
      if (value !== undefined) return { kind: "number", value, text, at };
    } catch (error) {
      throw error instanceof RootsmithError ? this.error(token, error.message, error.code) : error;
    }
    throw this.unexpected(token);
  }

  private name(token: Token): Expression {
    const { text, at } = token;
    if (!this.options.variables?.includes(text)) {
      const constant = constantNamed(text);
      if (constant !== undefined) return { kind: "constant", name: constant, text, at };
      const name = functionNamed(text);
      if (name !== undefined) {
        if (!this.sees("open"))
          throw this.error(token, `${text} needs its argument in brackets, as in ${text}(x)`);
        return { kind: "call", name, operand: this.bracket(this.take()), at };
      }
      // Without a bracket, `sec` is a variable.
      const derived = this.sees("open") ? reciprocalNamed(text) : undefined;
      if (derived) return { ...derived(this.bracket(this.take())), at };
      if (isNotANumber(text)) throw this.error(token, `${text} is not a finite number`);
    }
    this.variables.add(text);
    return { kind: "variable", name: text, at };
  }
}

/**
 * Parses a formula or an equation as people type it. Numbers are read exactly; nothing is evaluated.
 *
 * @example
 * parseFormula("3x² − 1/2x = sin(x)").variables; // ["x"]
 */
export function parseFormula(text: string, options: ParseOptions = {}): Formula {
  if (typeof text !== "string") throw invalid(`A formula must be a string, not ${describeValue(text)}.`);
  readFields(options, ["variables", "checkTime"], "the options of parseFormula");
  if (text.length > FORMULA_LIMITS.length) {
    throw new RootsmithError(
      "limit-exceeded",
      `The formula has ${text.length} characters; the limit is ${FORMULA_LIMITS.length}. Give a list of coefficients instead.`,
    );
  }
  if (text.trim() === "") throw invalid("The formula is empty.");
  checkExactSize(estimateTextBits(text), "the numbers in the formula");
  const parser = new Parser(text, options);
  const tree = parser.equation();
  return { text, tree, variables: [...parser.variables] };
}
