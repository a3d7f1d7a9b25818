// Multiple roots from rounded coefficients. Parts: families, cost; all by default.
import { alternate, bestSeconds, formatRatio, formatSeconds, loadPackage, printTable } from "../measure.mjs";
import {
  FEW_MULTIPLE,
  chebyshevOverThree,
  compare,
  expand,
  filterDenominator,
  randomStructure,
  rounded,
  wilkinson,
  withFewMultiple,
} from "../structures.mjs";

const { roots } = await loadPackage("rootsmith");
const { gaussian, seededRandom } = await loadPackage("strategy");

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const expectedFrom = (structure, denominator) =>
  structure.map(([x, y, multiplicity]) => ({ re: x / denominator, im: y / denominator, multiplicity }));
const normals = (count, random) => Array.from({ length: count }, () => gaussian(random));

function summary(name, inputs) {
  const start = performance.now();
  const outcomes = inputs.map(({ polynomial, expected }) => {
    const result = roots(polynomial);
    return { ...compare(result, expected), proved: result.roots.every(({ claim }) => claim !== "cluster") };
  });
  const right = outcomes.filter((outcome) => outcome.right);
  const proved = right.filter((outcome) => outcome.proved);
  return {
    inputs: name,
    right: `${right.length} of ${inputs.length}`,
    proved: proved.length,
    "discs that miss": right.reduce((sum, { missed }) => sum + missed, 0),
    "worst error": Math.max(...right.map(({ error }) => error)).toExponential(1),
    "worst proved radius": Math.max(...proved.map(({ radius }) => radius)).toExponential(1),
    "time each": formatSeconds((performance.now() - start) / 1000 / inputs.length),
  };
}

function families() {
  const random = seededRandom(1);
  printTable("Random structures, rounded once", [
    summary(
      "2 to 10 roots",
      range(1, 400).map(() => randomStructure(random)),
    ),
  ]);
  const simple = {
    "filter denominators": range(1, 1000).map(() => filterDenominator(random)),
    "Wilkinson, 15 to 50": range(15, 50).map(wilkinson),
    "Chebyshev over 3, 30 to 70": range(30, 70).map(chebyshevOverThree),
    "12 to 30 random real roots, which may lie within rounding of a multiple one": range(1, 1000).map((i) =>
      rounded(
        expand(
          normals(12 + (i % 19), random).map((x) => [Math.round(x * 2 ** 40), 0, 1]),
          2 ** 40,
        ),
      ),
    ),
  };
  const merges = (p) => roots(p).certificate !== "given";
  printTable(
    "Simple roots",
    Object.entries(simple).map(([family, inputs]) => ({
      family,
      inputs: inputs.length,
      merged: inputs.filter(merges).length,
    })),
  );
}

function cost() {
  const random = seededRandom(2);
  const row = (name, base, other) => {
    const times = alternate(
      { base: () => bestSeconds(base, { rounds: 2 }), other: () => bestSeconds(other, { rounds: 2 }) },
      2,
    );
    return {
      comparison: name,
      base: formatSeconds(times.base),
      time: formatSeconds(times.other),
      ratio: formatRatio(times.other / times.base),
    };
  };
  const rows = [10, 100, 1000].map((degree) => {
    const p = { ascending: normals(degree + 1, random) };
    return row(
      `degree ${degree}, with the gate against without`,
      () => roots(p, { exact: true }),
      () => roots(p, { exact: false }),
    );
  });
  const [simple, mixed] = [{ ascending: normals(10_001, random) }, withFewMultiple(normals(9989, random))];
  const { right, absolute } = compare(
    { roots: roots(mixed).roots.filter((root) => root.multiplicity > 1) },
    expectedFrom(FEW_MULTIPLE, 10),
  );
  if (!(right && absolute < 1e-11)) throw new Error("The multiple roots at degree 10,000 are wrong.");
  rows.push(
    row(
      "degree 10,000, four multiple roots against none",
      () => roots(simple),
      () => roots(mixed),
    ),
  );
  printTable("The cost of looking for multiple roots", rows);
}

export function run(args) {
  const parts = { families, cost };
  for (const name of args.length > 0 ? args : Object.keys(parts)) parts[name]();
}
