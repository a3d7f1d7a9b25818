// MPSolve's .pol files; docs/files.md describes the format.
import type { PolynomialInput } from "@rootsmith/polynomial";
import { describeValue } from "@rootsmith/strategy/internal";
import { readPlainNumber, type NumberText } from "../table/number.ts";
import { badFile } from "../text/errors.ts";
import { readNewHeader, readOldHeader, type PolHeader, type Token } from "./pol-header.ts";
import { denseFromTerms, readPower, type Term } from "./terms.ts";

const FIRST_STATEMENT =
  /^(?:[dsu][rc][ifq](?:\s|$)|(?:(?:degree|precision) *= *\d+|monomial|chebyshev|secular|real|complex|integer|rational|floatingpoint|dense|sparse) *;[ \t]*(?:$|[\n!]|degree|\w+ *;))/i;

/** Whether text starts as a .pol file does. */
export function looksLikePol(text: string): boolean {
  const start = text.search(/^[ \t]*[^\s!]/m);
  const head = text.slice(start, start + 200).trimStart();
  return FIRST_STATEMENT.test(head) && (!/^\w+ *;/.test(head) || /degree *=/i.test(text));
}

/** The words of the file, taken one at a time. */
class Words {
  private readonly tokens: readonly Token[];
  private readonly lastLine: number;
  private taken = 0;

  constructor(lines: readonly Token[], lastLine: number) {
    this.tokens = lines.flatMap(({ text, line }) => text.split(/\s+/).map((word) => ({ text: word, line })));
    this.lastLine = lastLine;
  }

  get done(): boolean {
    return this.taken === this.tokens.length;
  }

  readonly next = (what: string): Token => {
    if (this.done) throw badFile(`Line ${this.lastLine}: the file ends before ${what}.`);
    return this.tokens[this.taken++];
  };
}

function readReal(words: Words, kind: PolHeader["numbers"], what: string): string {
  const first = words.next(what);
  const { text, line } =
    kind === "pair" ? { ...first, text: `${first.text}/${words.next(what).text}` } : first;
  const number = readPlainNumber(text);
  const shape = {
    integer: /^[+-]?\d+$/,
    floatingpoint: /^/,
    rational: /^[+-]?\d+(?:\/\d+)?$/,
    pair: /^[+-]?\d+\/\d+$/,
  }[kind];
  // A pair may carry its sign on the denominator.
  const moved = kind === "pair" ? /^([+-]?)(\d+)\/-(\d+)$/.exec(text) : null;
  const value = moved ? `${moved[1] === "-" ? "" : "-"}${moved[2]}/${moved[3]}` : number;
  if (typeof value !== "string" || !shape.test(value)) {
    const expected =
      kind === "integer"
        ? "an integer"
        : kind === "floatingpoint"
          ? "a decimal number"
          : "a fraction of integers";
    throw badFile(
      `Line ${line}: ${what} must be ${expected}, as the header says, not ${describeValue(text)}.`,
    );
  }
  if (/\/0+$/.test(value)) throw badFile(`Line ${line}: ${what} has a zero denominator.`);
  return value;
}

function readValue(words: Words, { field, numbers }: PolHeader, what: string): NumberText {
  if (field === "real") return readReal(words, numbers, what);
  return [readReal(words, numbers, what), readReal(words, numbers, `the imaginary part of ${what}`)];
}

function readSparse(words: Words, header: PolHeader): NumberText[] {
  const terms: Term[] = [];
  do {
    const { text, line } = words.next(`term ${terms.length + 1}${header.terms ? ` of ${header.terms}` : ""}`);
    const power = readPower(text, line, "exponent");
    if (power > header.degree)
      throw badFile(`Line ${line}: the exponent ${power} is above the degree, ${header.degree}.`);
    terms.push({ line, power, coefficient: readValue(words, header, `the coefficient of degree ${power}`) });
  } while (!words.done || terms.length < (header.terms ?? 0));
  const list = denseFromTerms(terms);
  if (list.length <= header.degree) words.next(`the term of degree ${header.degree}`);
  return list;
}

function readBody(words: Words, header: PolHeader): PolynomialInput {
  const { basis, degree } = header;
  if (basis === "secular") {
    const weights: NumberText[] = [];
    const nodes: NumberText[] = [];
    for (let k = 1; k <= degree; k++) {
      weights.push(readValue(words, header, `the weight of term ${k} of ${degree}`));
      nodes.push(readValue(words, header, `the node of term ${k} of ${degree}`));
    }
    return { secular: { a: weights, b: nodes } };
  }
  const list = header.storage === "sparse" ? readSparse(words, header) : [];
  // As in MPSolve, numbers after the last coefficient are ignored.
  while (list.length <= degree)
    list.push(readValue(words, header, `coefficient ${list.length + 1} of ${degree + 1}`));
  return basis === "chebyshev" ? { chebyshev: list } : { ascending: list };
}

/** The polynomial of a .pol file, and its stated precision unless that is 0. */
export function readPol(text: string): { polynomial: PolynomialInput; precision?: number } {
  const lines = text
    .split("\n")
    .map((line, index) => ({ text: line.split("!", 1)[0].trim(), line: index + 1 }))
    .filter((line) => line.text !== "");
  const bodyStart = lines.findIndex((line) => !line.text.includes(";"));
  const keyLines = bodyStart < 0 ? lines : lines.slice(0, bodyStart);
  const statements = keyLines
    .flatMap(({ text: keys, line }) => keys.split(";").map((key) => ({ text: key.trim(), line })))
    .filter((statement) => statement.text !== "");
  const words = new Words(lines.slice(keyLines.length), lines.at(-1)?.line ?? 1);
  const header = keyLines.length > 0 ? readNewHeader(statements) : readOldHeader(words.next);
  const polynomial = readBody(words, header);
  return header.precision > 0 ? { polynomial, precision: header.precision } : { polynomial };
}
