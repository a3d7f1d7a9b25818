// The calls that take one polynomial, many, or a feedback loop.
import assert from "node:assert/strict";
import { checkBatch, rowsOf, stackedJob } from "../batch-rows.mjs";
import { convolve } from "../gcd-data.mjs";
import { loadPackage } from "../measure.mjs";
import { includesPoints, list, numpyRoots, samePoints } from "./tools.mjs";

const rootsmith = await loadPackage("rootsmith");

const withRoots = (points) => points.map((z) => [-z, 1]).reduce(convolve);
const inDisc = (points, radius) => points.filter((z) => Math.hypot(...z) < radius);

export function roots({ polynomial, normals, integers, stable }) {
  const row = (name, input, job, tolerance) => ({
    name: `roots, ${name}`,
    work: () => rootsmith.roots(input),
    job,
    check(result, answer) {
      assert.notEqual(result.certificate, "none");
      samePoints(result.roots, answer, tolerance);
    },
  });
  const plain = (name, ascending, tolerance) => row(name, { ascending }, numpyRoots(ascending), tolerance);
  const [twice, thrice] = [integers(4), integers(2)];
  const repeated = [twice, twice, thrice, thrice, thrice, integers(6)].reduce(convolve);
  const [a, b, c] = normals(3);
  return [
    ...[10, 500].map((n) => plain(`degree ${n}`, polynomial(n))),
    plain("12 stable poles", stable(12), 1e-4),
    plain("12 real roots", withRoots(normals(12)), 1e-4),
    plain("rounded multiple roots, degree 6", withRoots([a, a, a, b, b, c]), 2e-2),
    row("exact multiple roots, degree 20", { ascending: repeated }, { peer: "FLINT roots", p: repeated }),
    ...[20, 300]
      .map(polynomial)
      .map((series) =>
        row(`Chebyshev ${series.length - 1}`, { chebyshev: series }, { peer: "chebroots", series }),
      ),
    ...[10, 200].map(polynomial).flatMap((ascending) => {
      const [degree, job, disc] = [ascending.length - 1, numpyRoots(ascending), { disc: { radius: 1 } }];
      const near = convolve(ascending, withRoots([3 - 1e-3, 3 + 1e-3]));
      return [
        {
          name: `countRoots, degree ${degree}`,
          work: () => rootsmith.countRoots({ ascending }, disc),
          job,
          check: ({ inside }, answer) => assert.equal(inside, inDisc(answer, 1).length),
        },
        {
          name: `rootsInRegion, degree ${degree}`,
          work: () => rootsmith.rootsInRegion({ ascending }, disc),
          job,
          check: (result, answer) => samePoints(result.roots, inDisc(answer, 1)),
        },
        {
          name: `clusterRoots, degree ${degree + 2}`,
          work: () => rootsmith.clusterRoots({ ascending: near }, { center: 3, count: 2 }),
          job: numpyRoots(near),
          check: (result, answer) =>
            samePoints(
              result.roots,
              answer.filter(([x, y]) => Math.hypot(x - 3, y) < 2e-3),
            ),
        },
      ];
    }),
  ];
}

export function batches({ seed }) {
  const row = (kind, degree, count, options) => {
    const batch = rowsOf(kind, degree, count, seed);
    return {
      name: `rootsBatch, ${count} of degree ${degree}${kind === "Gaussian" ? "" : `, ${kind}`}${options ? ", in [0, 1]" : ""}`,
      work: () => rootsmith.rootsBatch(batch, options),
      job: stackedJob(batch),
      check: (result, answer) => checkBatch(result, answer, options?.within),
    };
  };
  return [
    row("Gaussian", 3, 8),
    row("Gaussian", 3, 20_000),
    row("Gaussian", 10, 5000),
    row("Gaussian", 5, 20_000, { within: [0, 1] }),
    row("an exact double root", 4, 2000),
    row("a rounded double root", 3, 2000),
  ];
}

export function control({ polynomial, stable }) {
  const locus = (name, top, bottom) => {
    const closed = list(200, (k) => bottom.map((a, j) => a + (k / 19.9) * (top[j] ?? 0)));
    const check = ({ branches }, answer) =>
      samePoints(
        branches.map((branch) => branch.at(-1)),
        answer,
        1e-3,
      );
    const family = closed.map((ascending) => ({ ascending }));
    const job = numpyRoots(...closed);
    const work = () => rootsmith.rootLocus({ ascending: top }, { ascending: bottom }, { gain: [0, 10] });
    return [
      { name: `rootLocus, ${name}`, work, job, check },
      { name: `trackRoots, ${name}`, work: () => rootsmith.trackRoots(family), job, check },
    ];
  };
  return [
    ...locus("4 stable poles", stable(2), stable(4)),
    ...locus("20 stable poles", stable(10), stable(20)),
    ...locus("Gaussian of degree 20", polynomial(10), polynomial(20)),
    ...[4, 16].flatMap((n) => {
      const [top, bottom] = [stable(n / 2).map((a) => 30 * a), stable(n)];
      const loop = [{ ascending: top }, { ascending: bottom }];
      return [
        {
          name: `stability, degree ${n}`,
          work: () => rootsmith.stability(loop[1], { time: "continuous" }),
          job: numpyRoots(bottom),
          check: ({ counts }, answer) => assert.equal(counts.inside, answer.filter(([x]) => x < 0).length),
        },
        {
          name: `margins, degree ${n}`,
          work: () => rootsmith.margins(...loop),
          job: { peer: "two numpy.roots", top, bottom },
          check: ({ phaseMargins }, answer) =>
            samePoints(
              phaseMargins.map(({ frequency }) => ({ re: frequency, im: 0 })),
              answer,
              1e-5,
            ),
        },
      ];
    }),
    ...[4, 30].map((n) => {
      const [top, bottom] = [polynomial(n - 1), polynomial(n)];
      return {
        name: `partialFractions, degree ${n}`,
        work: () => rootsmith.partialFractions({ ascending: top }, { ascending: bottom }),
        job: { peer: "signal.residue", top, bottom },
        check: ({ terms }, answer) =>
          includesPoints(
            terms.map(({ residue }) => residue),
            answer,
          ),
      };
    }),
  ];
}
