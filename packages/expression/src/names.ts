import { tokenize, type Token } from "./tokens.ts";
import {
  FUNCTION_NAMES,
  callTree,
  negationTree,
  productTree,
  reciprocalTree,
  sumTree,
  wholeTree,
  type ConstantName,
  type Expression,
  type Formula,
  type FunctionName,
} from "./tree.ts";

const CONSTANTS: Readonly<Record<string, ConstantName>> = {
  pi: "pi",
  Pi: "pi",
  PI: "pi",
  π: "pi",
  e: "e",
  i: "i",
  j: "i",
  I: "i",
  im: "i",
  ⅈ: "i",
};
const GREEK = /^(?:xi|pi|phi|psi|chi|mu|nu|eta|rho|tau|beta|zeta|iota|theta)$/;
const RECIPROCALS: Readonly<Record<string, FunctionName>> = {
  sec: "cos",
  csc: "sin",
  cosec: "sin",
  coth: "tanh",
  sech: "cosh",
  csch: "sinh",
};
const EXPONENT_LETTER = /[eEdD]/;

/** The constant that a name stands for, if any. */
export function constantNamed(name: string): ConstantName | undefined {
  return Object.hasOwn(CONSTANTS, name) ? CONSTANTS[name] : undefined;
}

type Derived = (operand: Expression) => Expression;
const oneOver =
  (name: FunctionName): Derived =>
  (operand) =>
    reciprocalTree({ ...callTree(name, operand), at: operand.at });

/** The function that a name such as `cot` stands for, in terms of those that a tree has; if any. */
export function reciprocalNamed(name: string): Derived | undefined {
  const plain = name.toLowerCase();
  // 1/tan would be undefined at the zeros, and cos/sin would double the tree at each nesting.
  if (plain === "cot")
    return (operand) => {
      const pi: Expression = { kind: "constant", name: "pi", text: "pi", at: operand.at };
      return callTree(
        "tan",
        sumTree([productTree([pi, reciprocalTree(wholeTree(2))]), negationTree(operand)]),
      );
    };
  return Object.hasOwn(RECIPROCALS, plain) ? oneOver(RECIPROCALS[plain]) : undefined;
}

/** For an error about too many variables: a sentence on the first that looks like a function's name, or nothing. */
export function unknownFunctionAdvice({ text, variables }: Formula): string {
  const name = variables.find((each) => each.length > 2 && text.includes(`${each}(`));
  return name === undefined ? "" : ` No function is called ${name}.`;
}

/** The function that a name stands for, if any: `Sin`, `ArcTan` and `ln` count. */
export function functionNamed(name: string): FunctionName | undefined {
  if (name.length === 1) return undefined;
  const plain = name.toLowerCase().replace(/^arc/, "a").replace(/^ln$/, "log");
  return FUNCTION_NAMES.find((known) => known === plain);
}

/** Whether a name is how programs print a missing or infinite value, and so cannot be meant as a variable. */
export function isNotANumber(name: string): boolean {
  return name.length > 2 && /^(?:nan|inf|infinity)[ij]?$|^(?:null|undefined|none|indeterminate)$/i.test(name);
}

/** Drops the left side of a definition such as `p(x) =` or `f(x, y) =`. */
function withoutDefinition(tokens: Token[]): Token[] {
  const equals = tokens.findIndex((token) => token.kind === "=");
  const shape = tokens.slice(0, Math.max(equals, 0)).map((token) => token.kind);
  if (!/^name open name( , name)* close$/.test(shape.join(" "))) return tokens;
  const head = tokens[0].text;
  const rest = tokens.slice(equals + 1);
  const usesArgument = rest.some((token) => token.kind === "name" && token.text.includes(tokens[2].text));
  const isFactor = tokens.some((token, k) => k > 0 && token.text === head);
  return usesArgument && !isFactor && !functionNamed(head) && !reciprocalNamed(head) && !constantNamed(head)
    ? rest
    : tokens;
}

/** Splits `xy` or `ix` into letters, if each is x, y, z, the imaginary unit or a variable met on its own. */
function splitProducts(tokens: Token[], names: ReadonlySet<string>, declared: readonly string[]): Token[] {
  const isLetter = (letter: string): boolean => "xyzij".includes(letter) || names.has(letter);
  const products = new Set(
    [...names].filter(
      (name) =>
        name.length > 1 &&
        !declared.includes(name) &&
        !GREEK.test(name) &&
        !functionNamed(name) &&
        !reciprocalNamed(name) &&
        !constantNamed(name) &&
        name.split("").every(isLetter),
    ),
  );
  if (products.size === 0) return tokens;
  return tokens.flatMap((token) =>
    products.has(token.text)
      ? token.text.split("").map((text, k) => ({ ...token, text, at: token.at + k }))
      : token,
  );
}

/** The tokens of a formula, with the choices made that depend on which names it uses. */
export function resolvedTokens(text: string, declared: readonly string[], checkTime?: () => void): Token[] {
  let tokens = tokenize(text, () => false, checkTime);
  const names = new Set(declared);
  for (const token of tokens) if (token.kind === "name") names.add(token.text);
  const isVariable = (name: string): boolean =>
    declared.includes(name) || (names.has(name) && !constantNamed(name));
  if ([...names].some((name) => name.length === 1 && EXPONENT_LETTER.test(name) && isVariable(name))) {
    tokens = tokenize(text, isVariable, checkTime);
  }
  return splitProducts(withoutDefinition(tokens), names, declared);
}
