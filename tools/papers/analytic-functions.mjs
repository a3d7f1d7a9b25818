// The functions of Gemignani's examples, as callbacks. The tests of zeros in a disc share them.
import { loadPackage } from "../bench/measure.mjs";
import { casesOf, complex, list, matrix, polar } from "./inputs.mjs";

const la = await loadPackage("core-linalg");
const { compileComplex, parseFormula } = await loadPackage("expression");
const caseOf = casesOf("cmv-qr", "structured-qr");

export function callback(text) {
  const f = compileComplex(parseFormula(text));
  return (z) => f([z]);
}

const det = (a) => la.determinant(la.lu(a));
const combination = (...terms) =>
  terms.reduce(
    (sum, [a, { re, im }]) => la.add(sum, a, re, im),
    la.zeros(terms[0][0].rows, terms[0][0].rows),
  );

export function functionOf(id) {
  const { f, A0, A1 } = caseOf(id).input;
  if (A0)
    return (z) =>
      det(
        combination(
          [la.identity(3), z],
          [matrix(A0), complex(-1)],
          [matrix(A1), polar(-Math.exp(-5 * z.re), -5 * z.im)],
        ),
      );
  if (id !== "az-hadeler") return callback(f);
  const square = (entry) => matrix(list(8, (i) => list(8, (j) => entry(i + 1, j + 1))));
  const b1 = square((i, j) => (9 - Math.max(i, j)) * i * j),
    b2 = square((i, j) => 1 / (i + j) + (i === j ? 8 : 0));
  const gamma = `(${det(b1).re ** (1 / 8)} (exp(z/2) - 1) + ${det(b2).re ** (1 / 8)} (z/2)^2 + 100)`;
  const weights = ["(exp(z) - 1)", "z^2", "-100"].map((top) => callback(`${top}/${gamma}`));
  return (z) => det(combination(...[b1, b2, la.identity(8)].map((b, k) => [b, weights[k](z)])));
}
