// Eigenvalues and solvents.
import assert from "node:assert/strict";
import { loadPackage } from "../measure.mjs";
import { list, samePoints } from "./tools.mjs";

const { locateEigenvalues, lowRankEigenvalues, modes, polyeig, solvents, trackModes } =
  await loadPackage("rootsmith");

const eigenvaluesOf = (found) => found.map(({ eigenvalue }) => eigenvalue);

function dense(n, { definite, matrix }) {
  const general = { mass: matrix(n, n), damping: matrix(n, n), stiffness: matrix(n, n) };
  const overdamped = { mass: definite(n), damping: definite(n, 20), stiffness: definite(n) };
  const { mass, stiffness } = overdamped;
  const sweep = list(10, (k) =>
    stiffness.map((row, i) => row.map((a, j) => a + (i === j ? (k * i) / (10 * n) : 0))),
  );
  return [
    {
      name: `polyeig, quadratic of size ${n}`,
      work: () => polyeig(general),
      job: { peer: "SciPy QZ", ...general },
      check: ({ eigenvalues }, answer) => samePoints(eigenvalues, answer),
    },
    {
      name: `solvents, size ${n}`,
      work: () => solvents(overdamped),
      job: { peer: "SciPy QZ", ...overdamped, vectors: true },
      check: ({ solvents: [found] }, answer) =>
        assert(answer.every((row, i) => row.every((a, j) => Math.abs(a - found.matrix[i][j]) < 1e-9))),
    },
    {
      name: `locateEigenvalues, size ${n}`,
      work: () => locateEigenvalues(overdamped),
      job: { peer: "SciPy QZ", ...overdamped },
      check({ annuli }, answer) {
        for (const { count, outer } of annuli)
          assert.equal(answer.filter((z) => Math.hypot(...z) < outer).length, count);
      },
    },
    {
      name: `modes, size ${n}`,
      work: () => modes({ mass, stiffness }, { shapes: true, count: n }),
      job: { peer: "eigh", models: [[stiffness, mass]] },
      check: (result, answer) => samePoints(eigenvaluesOf(result.modes), answer),
    },
    {
      name: `trackModes, 10 of size ${n}`,
      work: () =>
        trackModes(
          sweep.map((moved) => ({ mass, stiffness: moved })),
          { count: n },
        ),
      job: { peer: "eigh", models: sweep.map((moved) => [moved, mass]) },
      check: ({ branches }, answer) =>
        samePoints(eigenvaluesOf(branches.map((branch) => branch.at(-1))), answer),
    },
  ];
}

/** Masses on a square net of springs. */
function membrane(side, { random }) {
  const size = side * side;
  const mass = list(size, (i) => [i, i, 1 + random()]);
  const spring = (i, j) => [
    [i, j, -1],
    [j, i, -1],
  ];
  const stiffness = list(size, (i) => [
    [i, i, 4],
    ...(i % side > 0 ? spring(i, i - 1) : []),
    ...(i >= side ? spring(i, i - side) : []),
  ]).flat();
  return {
    name: `modes, 6 of a sparse ${size}`,
    work: () =>
      modes({ mass: { size, entries: mass }, stiffness: { size, entries: stiffness } }, { count: 6 }),
    job: { peer: "eigsh", size, mass, stiffness, count: 6 },
    check: (result, answer) => samePoints(eigenvaluesOf(result.modes), answer),
  };
}

export function matrices(inputs) {
  return [
    ...[4, 60].flatMap((n) => dense(n, inputs)),
    membrane(70, inputs),
    ...[10, 400].map((n) => {
      const matrix = { diagonal: inputs.normals(n), u: inputs.matrix(n, 2), v: inputs.matrix(n, 2) };
      return {
        name: `lowRankEigenvalues, size ${n}`,
        work: () => lowRankEigenvalues(matrix),
        job: { peer: "eigvals", ...matrix },
        check: ({ eigenvalues }, answer) => samePoints(eigenvalues, answer),
      };
    }),
  ];
}
