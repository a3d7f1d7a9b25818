// The papers' random families and largest examples, which are too slow for the tests. Name parts to run only those.
import { convolve, directionError, median, seededRandom } from "../gcd-data.mjs";
import { packageUrl, printTable } from "../measure.mjs";

const agcd = await import(packageUrl("agcd"));
const { readMultivariate } = await import(packageUrl("polynomial"));

const random = seededRandom(1);
const uniform = (size) => size * (2 * random() - 1);
const percent = (flags) => `${Math.round((100 * flags.filter(Boolean).length) / flags.length)}%`;
const mean = (values) => (values.reduce((a, b) => a + b, 0) / values.length).toFixed(1);
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Sun and Zhi's Table 1: integer factors, relative noise 1e-3. */
function sun() {
  const integers = (degree) => repeat(degree + 1, (k) => Math.round(uniform(10.49)) || Number(k === degree));
  const sizes = [
    "2,2;1",
    "3,3;2",
    "5,4;3",
    "5,5;3",
    "6,6;4",
    "8,7;4",
    "10,10;5",
    "14,13;7",
    "28,28;14",
    "10,9,8;5",
    "8,7,8,6;4",
  ];
  const refiners = [agcd.gaussNewton, agcd.stln, agcd.bezoutSntls].map((make) =>
    make({ stepTolerance: 1e-8 }),
  );
  const rows = sizes.map((size) => {
    const [degrees, [degree]] = size.split(";").map((list) => list.split(",").map(Number));
    const draws = repeat(50, () => {
      const divisor = integers(degree);
      const exact = degrees.map((d) => convolve(divisor, integers(d - degree)));
      const noise = exact.map((p) => p.map(() => uniform(1)));
      const scales = exact.map((p, i) => (1e-3 * Math.hypot(...p)) / Math.hypot(...noise[i]));
      const inputs = exact.map((p, i) => ({ ascending: p.map((c, k) => c + scales[i] * noise[i][k]) }));
      const results = refiners.map((refine) =>
        agcd.gcd(inputs, { degree, stages: { start: agcd.sylvesterStart(), refine } }),
      );
      const fits = ({ distance, steps }) =>
        distance <= 1e-3 * Math.hypot(...exact.flat()) &&
        Math.abs(distance / results[0].distance - 1) <= 1e-6 &&
        steps <= 10;
      return { passes: results.every(fits), steps: results.map(({ steps }) => steps) };
    });
    const steps = refiners.map(({ id }, i) => [`${id} steps`, mean(draws.map((draw) => draw.steps[i]))]);
    return {
      size,
      "agree, within the noise, in 10 steps": percent(draws.map((draw) => draw.passes)),
      ...Object.fromEntries(steps),
    };
  });
  printTable("Sun and Zhi, Table 1", rows);
}

function monomials(variables, degree) {
  const exact = (count, total) =>
    count === 1
      ? [[total]]
      : repeat(total + 1, (rest) => exact(count - 1, rest).map((tail) => [total - rest, ...tail])).flat();
  return repeat(degree + 1, (total) => exact(variables, total)).flat();
}

/** Ruatta, Sciabica and Szanto's random systems. */
function ruatta() {
  const methods = [
    agcd.weierstrassSimplified,
    agcd.weierstrassGn,
    agcd.weierstrassQuadratic,
    agcd.weierstrassCg,
  ];
  const rows = [
    [5, 3, 1, 1],
    [5, 2, 2, 2],
    [5, 2, 4, 6],
    [9, 2, 4, 6],
  ].map(([count, degree, n, k]) => {
    const [all, variables] = [monomials(n, degree), ["w", "x", "y", "z"].slice(0, n)];
    const basis = all.slice(0, k);
    const written = (list) => list.map((row) => ({ variables, terms: row.map((c, i) => [c, all[i]]) }));
    const stay = {
      ...agcd.weierstrassGn(),
      system: { ...agcd.weierstrassGn().system, run: ({ roots }) => ({ roots }) },
    };
    const draws = repeat(50, (draw) => {
      const dense = repeat(count, () => all.map(() => uniform(100)));
      const points = repeat(k, () => repeat(n, () => uniform(10)));
      const { changes } = agcd.nearestConsistentSystem(written(dense), {
        start: points,
        basis,
        method: stay,
      });
      const noisy = dense.map((row, i) =>
        row.map((c, j) => (j < k ? c + changes[i][j] + uniform(10 ** ((draw % 5) - 2)) : c)),
      );
      const start = points.map((point) => point.map((x) => x + uniform(1 / Math.sqrt(n * k))));
      // The step is measured against the roots, which are near 10.
      return methods.map((make) =>
        agcd.nearestConsistentSystem(written(noisy), {
          start,
          basis,
          method: make({ stepTolerance: 1e-4 }),
        }),
      );
    });
    const cells = methods.map((make, i) => {
      const done = draws.map((results) => results[i]).filter((result) => result.converged);
      return [make().id, `${2 * done.length}%, ${mean(done.map((result) => result.steps))} steps`];
    });
    return {
      size: [count, degree, n, k].join(),
      ...Object.fromEntries(cells),
      "gn / simplified": median(draws.map(([a, b]) => b.distance / a.distance)).toFixed(2),
    };
  });
  printTable("Random over-constrained systems: converged, and the median ratio of distances", rows);
}

function termsOf(formula) {
  const [{ exponents, nearest }] = readMultivariate([formula], { variables: ["x", "y", "z"] }).polynomials;
  return exponents.map((powers, i) => [nearest.re[i], powers]);
}

function divisorError({ terms }, formula) {
  const maps = [terms, termsOf(formula)].map(
    (list) => new Map(list.map(([c, powers]) => [powers.join(), c])),
  );
  const keys = [...new Set(maps.flatMap((map) => [...map.keys()]))];
  return directionError(...maps.map((map) => keys.map((key) => map.get(key) ?? 0)));
}

/** Batselier, Dreesen and De Moor's Table 1 and largest example. */
function batselier() {
  const rows = [1, 3, 5, 7].map((e) => {
    const errors = repeat(10, () => {
      const inputs = ["(x-y-z-2)^2", "(x+y+z+2)^2"].map((cofactor) => ({
        variables: ["x", "y", "z"],
        terms: termsOf(`(x+y+z+1)^2 ${cofactor}`).map(([c, powers]) => [c + random() * 10 ** -e, powers]),
      }));
      return divisorError(agcd.lcm(inputs, { tolerance: 0.2 * 10 ** -e }).gcd, "(x+y+z+1)^2");
    });
    return { problem: `noise 1e-${e}, median of 10`, "divisor error": median(errors).toExponential(1) };
  });
  const [p, q] = ["(x - y z + 1)", "(x - y + 3z)"];
  const large = agcd.lcm([`${p}^6 ${q}^12`, `${p}^12 ${q}^6`], { tolerance: 1e-9 });
  rows.push({
    problem: `LCM of degree ${large.degree}`,
    "divisor error": divisorError(large.gcd, `${p}^6 ${q}^6`).toExponential(1),
  });
  printTable("Batselier, Dreesen and De Moor", rows);
}

/** Li, Nie and Zhi's Example 2.6, and how often the default search meets the proved bound. */
function li() {
  const pairs = repeat(60, (i) => {
    const inputs = repeat(2, () => repeat(5 + Math.floor(2 * random()), () => uniform(1)));
    const unit = inputs.map((p) => ({ ascending: p.map((c) => c / Math.hypot(...p)) }));
    const degree = 1 + (i % 3);
    return (
      agcd.gcd(unit, { degree }).distance ** 2 - agcd.gcd(unit, { degree, certify: true }).lowerBound ** 2
    );
  });
  const constrained = agcd.gcd(["x^3 - 1", "x^2 - 1.01"], { degree: 1, method: agcd.sosConstrained() });
  printTable("Sums of squares", [
    {
      figure: "unrelated pairs with the proved bound within 1e-6 of δ²",
      value: percent(pairs.map((gap) => gap < 1e-6)),
    },
    {
      figure: "Example 2.6, order 2 on the sphere (paper: 2.0852e-5)",
      value: (constrained.estimatedBound ** 2).toExponential(4),
    },
  ]);
}

export function run(names) {
  for (const part of [sun, ruatta, batselier, li])
    if (names.length === 0 || names.includes(part.name)) part();
}
