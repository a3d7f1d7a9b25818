import { polyeig } from "@rootsmith/matrix-polynomial";
import { seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";

const times = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));

/** Upper triangular coefficients, mixed by whole matrices of determinant 1: the diagonal shows both counts. */
function planted(random, size, degree, scaleOf) {
  const whole = (most) => Math.floor((2 * most + 1) * random()) - most;
  const square = (entry) =>
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
  const ranges = Array.from({ length: size }, () =>
    [0, 1].map(() => Math.floor((degree + 1) * random())).sort(),
  );
  const [left, right] = [0, 1].map(() => square((i, j) => (i === j ? 1 : i > j ? whole(1) : 0)));
  const ascending = Array.from({ length: degree + 1 }, (_, k) => {
    const onDiagonal = (i) => (k < ranges[i][0] || k > ranges[i][1] ? 0 : whole(4) || 5);
    const mixed = times(
      times(
        left,
        square((i, j) => (i === j ? onDiagonal(i) : i < j ? whole(4) : 0)),
      ),
      right,
    );
    return mixed.map((row, i) => row.map((x, j) => x * scaleOf(k, i, j)));
  });
  const total = (part) => ranges.reduce((sum, range) => sum + part(range), 0);
  return { ascending, counts: [total(([low]) => low), total(([, high]) => degree - high)] };
}

it.each([
  ["powers", (shifts) => (k) => shifts[k]],
  ["rows and columns", (shifts) => (_, i, j) => shifts[i] * shifts[4 + j]],
])("counts exact data exactly, with the %s graded", (_, grading) => {
  const random = seededRandom(8);
  for (let trial = 0; trial < 60; trial++) {
    const shifts = Array.from({ length: 8 }, () => 2 ** Math.round(16 * random() - 8));
    const { ascending, counts } = planted(random, 3, 3, grading(shifts));
    const { zeroCount, infiniteCount } = polyeig({ ascending });
    expect([zeroCount, infiniteCount]).toEqual(counts);
  }
});

it("still finds the double zero of a free structure whose damping was rounded", () => {
  const stiffness = [
    [3, -3, 0],
    [-3, 10, -7],
    [0, -7, 7],
  ];
  const damping = stiffness.map((row) => row.map((x) => 0.013 * x));
  expect(
    polyeig({
      mass: [
        [1, 0, 0],
        [0, 2, 0],
        [0, 0, 1],
      ],
      damping,
      stiffness,
    }).zeroCount,
  ).toBe(2);
});

it.each([1e3, 1e9])("gives each constraint four infinite eigenvalues, beside a stiffness of %d", (unit) => {
  const random = seededRandom(9);
  for (let trial = 0; trial < 60; trial++) {
    const [masses, constraints] = [3 + (trial % 2), 2];
    const square = (entry) =>
      Array.from({ length: masses + constraints }, (_, i) =>
        Array.from({ length: masses + constraints }, (_, j) => entry(i, j)),
      );
    const inner = (size) =>
      square((i, j) => (Math.max(i, j) < masses ? size * (random() + (i === j ? 2 : 0)) : 0));
    const links = square(() => random() - 0.5);
    const stiffness = inner(unit).map((row, i) =>
      row.map((x, j) => (i < masses === j < masses ? x : links[Math.min(i, j)][Math.max(i, j)])),
    );
    const { zeroCount, infiniteCount } = polyeig({ mass: inner(40), damping: inner(9), stiffness });
    expect([zeroCount, infiniteCount]).toEqual([0, 4 * constraints]);
  }
});
