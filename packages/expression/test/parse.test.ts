import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMULA_LIMITS } from "../src/limits.ts";
import { parseFormula } from "@rootsmith/expression";
import { RootsmithError } from "@rootsmith/strategy";

function show(node) {
  const list = (head, ...parts) => `(${head} ${parts.map(show).join(" ")})`;
  switch (node.kind) {
    case "number":
      return `${node.value.numerator}/${node.value.denominator}`.replace(/\/1$/, "");
    case "constant":
      return `#${node.name}`;
    case "variable":
      return node.name;
    case "sum":
      return list("+", ...node.terms);
    case "product":
      return list("*", ...node.factors);
    case "power":
      return list("^", node.base, node.exponent);
    default:
      return list({ negation: "-", reciprocal: "/", call: node.name }[node.kind], node.operand);
  }
}

test.each([
  ["3x^2", "(* 3 (^ x 2))"],
  ["-x**2", "(- (^ x 2))"],
  ["x¹⁰ − 2×x⁻¹", "(+ (^ x 10) (* (- 2) (^ x -1)))"],
  ["2^3^2", "(^ 2 (^ 3 2))"],
  ["2^-x y", "(* (^ 2 (- x)) y)"],
  ["1/2x", "(* 1 (/ 2) x)"],
  ["½λ²", "(* 1/2 (^ λ 2))"],
  ["(x-1)[x+2]3", "(* (+ x (- 1)) (+ x 2) 3)"],
  ["x^2 == 2", "(+ (^ x 2) (- 2))"],
  ["p(s) = s^{2}", "(^ s 2)"],
  ["x(x) = x", "(+ (* x x) (- x))"],
  ["2+3j", "(+ 2 (* 3 #i))"],
  ["1.5*^-1 I x.^2", "(* 3/20 #i (^ x 2))"],
  ["1D-3 omega_1", "(* 1/1000 omega_1)"],
  ["D^2+2D-3", "(+ (^ D 2) (* 2 D) (- 3))"],
  ["e^x-1e-1", "(+ (^ #e x) (- 1/10))"],
  ["2xy^2 + ix", "(+ (* 2 x (^ y 2)) (* #i x))"],
  ["xi + a + b + ab", "(+ xi a b (* a b))"],
  ["Sin[Pi x]^2 - ln(√x)", "(+ (^ (sin (* #pi x)) 2) (- (log (sqrt x))))"],
  ["constructor - -1", "(+ constructor 1)"],
])("parses %s", (text, tree) => {
  expect(show(parseFormula(text).tree)).toBe(tree);
});

test("declared names are variables", () => {
  expect(parseFormula("xy + i", { variables: ["xy", "i"] }).variables).toEqual(["xy", "i"]);
});

test.each([
  ["x^2 + * 3", /column 7: expected a number/],
  ["x^2 +", /column 6: .*the end of the formula/],
  ["2(x+1", /column 2: .*never closed/],
  ["x+1)", /column 4: .*no opening bracket/],
  ["(x+1]", /column 5: expected "\)"/],
  ["x 2", /column 3: an operator is missing/],
  ["1.2.3x", /column 4: an operator is missing/],
  ["1,5x", /column 2: .*decimals take a point/],
  ["𝑥 +\n 𝑥 $", /line 2, column 4: unexpected character "\$"/],
  ["x = 1 = 2", /column 7/],
  ["sin x", /needs its argument in brackets/],
  ["x + NaN", /column 5: NaN is not a finite number/],
  ["E^2+2E-3", /column 5: .*ambiguous/],
  [" ", /empty/],
])("refuses %j", (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});

test.each([
  ["brackets", "(".repeat(200_000), /nested past the limit/],
  ["powers", "x^".repeat(200_000) + "x", /nested past the limit/],
  ["roots", "√".repeat(200_000) + "x", /nested past the limit/],
  ["an exponent", "x - 1e999999999999", /column 5: .*exponent past the limit/],
  ["many huge numbers", "1e999999+".repeat(1000) + "x", /bits; the limit/],
  ["tokens", "1+".repeat(600_000) + "x", /names and signs than the limit/],
  ["length", "x".repeat(FORMULA_LIMITS.length + 1), /characters; the limit/],
])("limits %s", (_, text, message) => {
  expect(() => parseFormula(text)).toThrow(
    expect.objectContaining({ code: "limit-exceeded", message: expect.stringMatching(message) }),
  );
});

test("any text gives a tree or a RootsmithError", () => {
  const unit = fc.constantFrom(..."x2.e()[^*/+-= ²√,D", "sin");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      try {
        return parseFormula(text).text === text;
      } catch (error) {
        return error instanceof RootsmithError;
      }
    }),
    { numRuns: 3000 },
  );
});
