// The stages for the eigenvalues of a diagonal plus low rank, against the dense matrix.
import {
  compressStage,
  hessenbergStage,
  lowRankHessenberg,
  lowRankStage,
  reductionStage,
  spectrumStage,
  type Form,
  type HessenbergReducer,
  type LowRankProblem,
} from "@rootsmith/cmv-qr";
import {
  add,
  adjoint,
  diagonal,
  eigenvalues,
  entry,
  identity,
  multiply,
  norm,
  singularValues,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type AnyStrategy } from "@rootsmith/strategy";
import { above, contract, faultOf, through, type Case, type Contract, type Verdict } from "../contract.ts";
import { joinedBy, largest, oneToOne } from "../measures.ts";

/** Several of these reductions are stable only in practice. */
const TOLERANCE = 1e-9;
const LARGEST_JUDGED = 1000;

const listOf = <Entry>(length: number, entry: (k: number) => Entry): Entry[] =>
  Array.from({ length }, (_, k) => entry(k));

function inputs(): [name: string, input: object][] {
  const factors = (rank: number): object => ({
    u: listOf(12, (i) => listOf(rank, (j) => Math.sin(i * i + 3 * j + 1))),
    v: listOf(12, (i) => listOf(rank, (j) => Math.cos(2 * i * i + 5 * j))),
  });
  const unitary = listOf(12, (k) => [Math.cos(k / 2 + 0.1), Math.sin(k / 2 + 0.1)]);
  return [
    ["a real diagonal, rank 2", { diagonal: listOf(12, (k) => k / 3 - 2), ...factors(2) }],
    ["a unitary diagonal, rank 2", { diagonal: unitary, ...factors(2) }],
    ["a unitary diagonal, rank 1", { diagonal: unitary, ...factors(1) }],
  ];
}

const cases = (): Case[] => inputs().map(([name, input]) => through(name, "lowRankEigenvalues", [input]));

function checkSize(size: number): void {
  if (size > LARGEST_JUDGED)
    throw new RootsmithError(
      "limit-exceeded",
      `The dense matrix is formed only up to size ${LARGEST_JUDGED}.`,
    );
}

function denseProblem({ diagonal: d, u, v }: LowRankProblem): Matrix {
  checkSize(d.rows);
  return add(diagonal(d.re, d.im), multiply(u, adjoint(v)));
}

function denseForm(form: Form): Matrix {
  const { size } = form;
  checkSize(size);
  const { re, im } = zeros(size, size, true) as Matrix & { im: Float64Array };
  for (let j = 0; j < size; j++) {
    const column = form.matvec(new Float64Array(2 * size).with(2 * j, 1));
    for (let i = 0; i < size; i++) [re[i + j * size], im[i + j * size]] = [column[2 * i], column[2 * i + 1]];
  }
  return { rows: size, cols: size, re, im };
}

/** Stands for an input that the strategy may overwrite, and holds the matrix that it was. */
type Kept<Input> = Input & { readonly dense: Matrix };

function asEigenvaluesOf(a: Matrix, found: readonly Complex[], given?: readonly Complex[]): Verdict {
  const backwardError = (z: Complex): number =>
    singularValues(add(a, identity(a.rows), -z.re, -z.im))[a.rows - 1] / norm(a);
  return oneToOne(found, given ?? eigenvalues(a), joinedBy(backwardError, TOLERANCE));
}

function asReductionOf(a: Matrix, form: Form, mustBeHessenberg: boolean): Verdict {
  const h = denseForm(form);
  const below = largest(
    listOf(h.rows, (i) => largest(listOf(Math.max(0, i - 1), (j) => abs(entry(h, i, j))))),
  );
  const verdict = asEigenvaluesOf(a, eigenvalues(h));
  return {
    ...verdict,
    ...faultOf(
      verdict.fault,
      above("The change of the norm", Math.abs(norm(h) / norm(a) - 1), TOLERANCE),
      (mustBeHessenberg || form.isHessenberg) &&
        above("An entry below the subdiagonal", below / norm(a), TOLERANCE),
    ),
  };
}

export const lowRankContracts = (): Contract[] => [
  contract(lowRankStage, {
    verdict: (problem, { eigenvalues: found }, { given }) =>
      asEigenvaluesOf(denseProblem(problem), found, given),
    cases,
  }),
  contract(compressStage, {
    verdict: (problem, form) => asReductionOf(denseProblem(problem), form, false),
    cases,
  }),
  contract(reductionStage, {
    verdict: (problem, { form }) => asReductionOf(denseProblem(problem), form, true),
    cases: () =>
      inputs().map(([name, input]) => ({
        name,
        attempt: (method: AnyStrategy | undefined, timeLimit) =>
          lowRankHessenberg(input as never, { method: method as never, timeLimit }),
      })),
  }),
  contract(hessenbergStage, {
    preserve: (form) =>
      Object.assign(Object.create(form) as Form, form.size <= LARGEST_JUDGED && { dense: denseForm(form) }),
    verdict(kept, form, { strategy }) {
      checkSize(form.size);
      const { dense } = kept as Kept<Form>;
      return asReductionOf((strategy as HessenbergReducer).ofAdjoint ? adjoint(dense) : dense, form, true);
    },
    cases,
  }),
  contract(spectrumStage, {
    preserve: (problem) => ({
      ...problem,
      ...(problem.form.size <= LARGEST_JUDGED && { dense: denseForm(problem.form) }),
    }),
    verdict(kept, { values }) {
      checkSize(values.length);
      return asEigenvaluesOf((kept as Kept<typeof kept>).dense, values);
    },
    cases,
  }),
];
