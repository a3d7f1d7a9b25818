import { expect, it } from "vitest";
import { lfrQr, polyeig } from "@rootsmith/matrix-polynomial";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";

function randomPolynomial(scales) {
  const random = seededRandom(1);
  return { ascending: scales.map((s) => [0, 1, 2].map(() => [0, 1, 2].map(() => s * gaussian(random)))) };
}

function expectDefaultValues(input) {
  const result = polyeig(input, { method: lfrQr() }),
    expected = polyeig(input).eigenvalues;
  expect(result.eigenvalues).toHaveLength(expected.length);
  for (const z of expected) {
    const error = Math.min(...result.eigenvalues.map((w) => Math.hypot(w.re - z.re, w.im - z.im)));
    expect(error).toBeLessThanOrEqual(1e-11 * Math.hypot(z.re, z.im));
  }
  return result;
}

it.each([1, 2, 20])("agrees with the default method at degree %d", (degree) => {
  expectDefaultValues(randomPolynomial(new Array(degree + 1).fill(1)));
});

it("counts a zero eigenvalue", () => {
  const ascending = [
    [
      [1, 2],
      [2, 4],
    ],
    [
      [0, 1],
      [3, -1],
    ],
    [
      [2, 0],
      [1, 1],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  ];
  expect(expectDefaultValues({ ascending }).zeroCount).toBe(1);
});

it.each([1e5, 1e10, 1e14])("reports and refines at the norm %d", (norm) => {
  const { trace } = expectDefaultValues(randomPolynomial([1, norm, 1, norm, 1]));
  expect(trace[0].note).toMatch(norm > 1e8 ? /errors can reach.*were refined/ : /errors can reach/);
});

it("takes a singular leading coefficient", () => {
  const ascending = [
    [
      [1, 2],
      [3, 4],
    ],
    [
      [1, 0],
      [0, 0],
    ],
  ];
  expect(expectDefaultValues({ ascending }).infiniteCount).toBe(1);
});
