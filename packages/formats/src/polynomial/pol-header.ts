// The two headers of MPSolve's .pol files.
import { describeValue } from "@rootsmith/strategy/internal";
import { badFile } from "../text/errors.ts";
import { readPower } from "./terms.ts";

/** A word of the file, with its line. */
export interface Token {
  readonly text: string;
  readonly line: number;
}

/** What a header says about the numbers that follow it. */
export interface PolHeader {
  degree: number;
  /** Decimal digits of the coefficients; 0 if they are exact. */
  precision: number;
  basis: "monomial" | "chebyshev" | "secular";
  field: "real" | "complex";
  storage: "dense" | "sparse";
  /** A "pair" is the old header's rational: numerator and denominator as two words. */
  numbers: "integer" | "floatingpoint" | "rational" | "pair";
  terms?: number;
}

const CHOICES = {
  basis: ["monomial", "chebyshev", "secular"],
  field: ["real", "complex"],
  storage: ["dense", "sparse"],
  numbers: ["integer", "floatingpoint", "rational"],
};

function readCount({ text, line }: Token, what: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw badFile(`Line ${line}: ${what} must be a whole number, not ${describeValue(text)}.`);
}

/** The old header: a three-letter code, the precision, the degree and, if sparse, the number of terms. */
export function readOldHeader(next: (what: string) => Token): PolHeader {
  const { text, line } = next("the header");
  const code = text.toLowerCase();
  if (/^u[rc][ifq]$/.test(code)) {
    throw badFile(
      `Line ${line}: "${text}" names a polynomial built into MPSolve. The file has no coefficients.`,
    );
  }
  if (!/^[ds][rc][ifq]$/.test(code)) {
    throw badFile(
      `Line ${line}: ${describeValue(text)} is no .pol header. Expected a code such as dri, or keys such as Degree=3;`,
    );
  }
  const precision = readCount(next("the precision"), "the precision");
  const degree = next("the degree");
  return {
    degree: readPower(degree.text, degree.line, "degree"),
    precision,
    basis: "monomial",
    storage: code.startsWith("d") ? "dense" : "sparse",
    field: code[1] === "r" ? "real" : "complex",
    numbers: code[2] === "i" ? "integer" : code[2] === "f" ? "floatingpoint" : "pair",
    terms: code.startsWith("s") ? readCount(next("the number of terms"), "the number of terms") : undefined,
  };
}

/** The new header, from its statements: `Key` or `Key=value`. */
export function readNewHeader(statements: readonly Token[]): PolHeader {
  const stated: Record<string, string | number | undefined> = {};
  for (const { text, line } of statements) {
    const [, key, written = ""] =
      /^([^=]*?) ?(?:= ?(.*))?$/.exec(text.toLowerCase().replace(/\s+/g, " ")) ?? [];
    let slot = Object.entries(CHOICES).find(([, words]) => words.includes(key) && written === "")?.[0];
    let value: string | number = key;
    if (key === "degree" || key === "precision") {
      slot = key;
      value =
        key === "degree"
          ? readPower(written, line, key)
          : readCount({ text: written, line }, "the precision");
    }
    if (slot === undefined) throw badFile(`Line ${line}: ${describeValue(text)} is no key of a .pol header.`);
    if ((stated[slot] ??= value) !== value) {
      throw badFile(`Line ${line}: ${describeValue(text)} contradicts an earlier line of the header.`);
    }
  }
  const end = statements.at(-1)?.line ?? 1;
  if (stated.degree === undefined) throw badFile(`Line ${end}: the header ends without "Degree=n;".`);
  if (stated.basis === "secular" && stated.storage === "sparse") {
    throw badFile(`Line ${end}: a secular equation cannot be sparse.`);
  }
  return {
    degree: 0,
    precision: 0,
    basis: "monomial",
    field: "complex",
    storage: "dense",
    numbers: "floatingpoint",
    ...stated,
  };
}
