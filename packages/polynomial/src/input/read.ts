import type { Formula } from "@rootsmith/expression";
import { describeValue, invalid, isList, unknownName } from "@rootsmith/strategy/internal";
import { noTimeLimit, type CheckTime } from "../exact/integer.ts";
import { denseNumerators } from "../exact/sparse.ts";
import type { CheckedPolynomial } from "../types.ts";
import { readBernstein, readChebyshev, readSecular } from "./bases.ts";
import { checkedExact } from "./checked.ts";
import { expandFormula } from "./expand.ts";
import type { Fields } from "./forms.ts";
import { parseInOneVariable } from "./formula.ts";
import { readInterpolant } from "./interpolant.ts";
import { readCoefficientList } from "./lists.ts";
import { RoundingEvidence } from "./looks.ts";
import type { PackedPolynomial } from "./packing.ts";
import { readSzego } from "./szego.ts";
import { readTerms } from "./terms.ts";

/** One way to give a polynomial as an object. It goes by the key that holds its data. */
interface Form {
  readonly otherKeys: readonly string[];
  readonly read: (input: Fields, checkTime: CheckTime) => CheckedPolynomial;
}

function inOneVariable(
  { variables, polynomial }: PackedPolynomial,
  evidence: RoundingEvidence,
): CheckedPolynomial {
  if (variables.length > 1) {
    throw invalid(
      `The terms use two variables, ${describeValue(variables[0])} and ${describeValue(variables[1])}, but this needs a polynomial in one variable.`,
    );
  }
  return checkedExact(
    { ...denseNumerators(polynomial), denominator: polynomial.denominator },
    evidence.looks,
  );
}

/** Multiplies out a parsed formula in one variable. */
export function readFormula(formula: Formula, checkTime: CheckTime): CheckedPolynomial {
  const evidence = new RoundingEvidence();
  return inOneVariable(expandFormula(formula, evidence, checkTime), evidence);
}

const FORMS: Readonly<Record<string, Form>> = {
  ascending: {
    otherKeys: [],
    read: (input, checkTime) => readCoefficientList(input.ascending, "ascending", checkTime),
  },
  descending: {
    otherKeys: [],
    read: (input, checkTime) => readCoefficientList(input.descending, "descending", checkTime),
  },
  chebyshev: {
    otherKeys: ["interval"],
    read: (input, checkTime) => readChebyshev(input.chebyshev, input.interval, checkTime),
  },
  bernstein: {
    otherKeys: ["interval"],
    read: (input, checkTime) => readBernstein(input.bernstein, input.interval, checkTime),
  },
  secular: { otherKeys: [], read: (input, checkTime) => readSecular(input.secular, checkTime) },
  lagrange: {
    otherKeys: [],
    read: (input, checkTime) => readInterpolant(input.lagrange, "lagrange", checkTime),
  },
  hermite: {
    otherKeys: [],
    read: (input, checkTime) => readInterpolant(input.hermite, "hermite", checkTime),
  },
  szego: { otherKeys: [], read: (input, checkTime) => readSzego(input.szego, checkTime) },
  terms: {
    otherKeys: ["variables"],
    read(input, checkTime) {
      const evidence = new RoundingEvidence();
      return inOneVariable(readTerms(input, evidence, checkTime), evidence);
    },
  },
};

function bareListError(list: ArrayLike<unknown>): Error {
  const shown = Array.from({ length: Math.min(list.length, 4) }, (_, k) => describeValue(list[k]));
  const sample = `[${shown.join(", ")}${list.length > shown.length ? ", …" : ""}]`;
  return invalid(
    `A bare list is ambiguous, because tools disagree on the order. Write { ascending: ${sample} } if the constant term comes first, or { descending: ${sample} } if the highest power does, as in numpy.roots and MATLAB.`,
  );
}

/** The name of the form that an object has. Refuses other values, and keys that the form would ignore. */
export function formOf(input: unknown): string {
  if (isList(input)) throw bareListError(input);
  const expected = 'Expected a polynomial, such as "x^2 - 2" or { ascending: [-2, 0, 1] }';
  if (typeof input !== "object" || input === null)
    throw invalid(`${expected}, but found ${describeValue(input)}.`);
  const keys = Object.keys(input).filter((key) => (input as Fields)[key] !== undefined);
  if (keys.length === 0) throw invalid(`${expected}, but found an empty object.`);
  const name = keys.find((key) => Object.hasOwn(FORMS, key));
  if (name === undefined) {
    const known = Object.values(FORMS).flatMap((form) => form.otherKeys);
    const unknown = keys.find((key) => !known.includes(key));
    if (unknown !== undefined) throw unknownName("form of polynomial", unknown, Object.keys(FORMS));
    throw invalid(`${expected}, but found only ${keys.join(" and ")}, without coefficients or terms.`);
  }
  const { otherKeys } = FORMS[name];
  const extra = keys.find((key) => key !== name && !otherKeys.includes(key));
  if (extra === undefined) return name;
  throw invalid(
    `A polynomial given as { ${[name, ...otherKeys].join(", ")} } cannot also have ${describeValue(extra)}.`,
  );
}

/** The only key of an object, found without allocating; undefined if it has none or several. */
function onlyKey(input: object): string | undefined {
  let only: string | undefined;
  for (const key in input) {
    if (only !== undefined) return undefined;
    only = key;
  }
  return only;
}

/**
 * Checks a user's polynomial in one variable, in any form of `PolynomialInput`. Nothing is rounded, and
 * the result shares no memory with the input. Leading zeros are dropped; the zero polynomial is refused.
 *
 * @example
 * readPolynomial("(x - 1/2)²").exact(); // 1, −4, 4 over the denominator 4
 */
export function readPolynomial(input: unknown, checkTime: CheckTime = noTimeLimit): CheckedPolynomial {
  if (typeof input === "string") return readFormula(parseInOneVariable(input, checkTime), checkTime);
  if (typeof input === "object" && input !== null) {
    const { ascending, descending } = input as Fields;
    if (ascending !== undefined && onlyKey(input) === "ascending")
      return readCoefficientList(ascending, "ascending", checkTime);
    if (descending !== undefined && onlyKey(input) === "descending")
      return readCoefficientList(descending, "descending", checkTime);
  }
  return FORMS[formOf(input)].read(input as Fields, checkTime);
}
