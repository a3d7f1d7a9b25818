// Common divisors, and the nearest problems that have one.
import assert from "node:assert/strict";
import { convolve } from "../gcd-data.mjs";
import { loadPackage } from "../measure.mjs";

const { gcd, lcm, lowestTerms, nearestConsistentSystem, nearestSingular } = await loadPackage("rootsmith");

export function divisors({ polynomial, integers, random }) {
  const planted = (draw, n, peer) => {
    const divisor = draw(n / 2);
    const [p, q] = [0, 1].map(() => convolve(divisor, draw(n / 2)));
    return { inputs: [{ ascending: p }, { ascending: q }], job: { peer, p, q } };
  };
  const check = ({ degree }, answer) => assert.equal(degree, answer);
  const [sine, cosine] = [0.5, 0.85].map((value) => Number((value + 0.02 * random()).toFixed(4)));
  return [
    ...[20, 100, 500].map((n) => {
      const { inputs, job } = planted(polynomial, n, "one SVD");
      return { name: `gcd, degree ${n}`, work: () => gcd(inputs, { tolerance: 1e-10 }), job, check };
    }),
    ...[20, 500].map((n) => {
      const { inputs, job } = planted(integers, n, "FLINT gcd");
      return { name: `gcd, exact, degree ${n}`, work: () => gcd(inputs), job, check };
    }),
    ...[10, 300].flatMap((n) => {
      const { inputs, job } = planted(polynomial, n, "one SVD");
      return [
        {
          name: `lcm, rounded, degree ${n}`,
          work: () => lcm(inputs),
          job,
          check: ({ degree }, answer) => assert.equal(degree, 2 * n - answer),
        },
        {
          name: `lowestTerms, rounded, degree ${n}`,
          work: () => lowestTerms(...inputs),
          job,
          check: ({ cancelled }, answer) => assert.equal(cancelled.ascending.length - 1, answer),
        },
      ];
    }),
    ...[5, 40].map(polynomial).map((p) => ({
      name: `nearestSingular, degree ${p.length - 1}`,
      work: () => nearestSingular({ ascending: p }),
      job: { peer: "minimize_scalar", p },
      check: ({ distance }, answer) =>
        assert(distance <= answer * (1 + 1e-6), `${distance} is above ${answer}.`),
    })),
    {
      name: "nearestConsistentSystem, two equations",
      work: () =>
        nearestConsistentSystem([`sin(z) - ${sine}`, `cos(z) - ${cosine}`], { start: [[0.4]], basis: ["1"] }),
      job: { peer: "least_squares", sine, cosine },
      check: ({ roots }, [[x]]) => assert(Math.abs(roots[0][0] - x) < 1e-6),
    },
  ];
}
