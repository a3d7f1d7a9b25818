import { expect, it } from "vitest";
import { cmvHessenberg, hermitianLowRankQr, lfrHessenberg, subdiagonalEliminate } from "@rootsmith/cmv-qr";
import { Panel } from "../src/cores/panel.ts";
import { embedBlockCompanion } from "../src/lfr/embed.ts";
import { reduceChains } from "../src/lfr/hessenberg.ts";
import { BlockCmv } from "../src/unitary/block-cmv.ts";
import { Generators } from "../src/real/generators.ts";
import { list, matrix, counter } from "./support.ts";

// The later stages, at a size where the dense matrix would take 160 GB.
const [n, k] = [100_000, 2];

it("sweeps a Hermitian plus low-rank matrix of size 100,000", () => {
  const own = counter(10),
    form = new Generators(new Panel(n, 2 * k, own), k, own);
  for (const data of [form.sides.data, form.diagonal, form.below])
    data.forEach((_, p) => (data[p] = Math.sin(p * p)));
  expect(() => own.context.run(hermitianLowRankQr(), { form, guesses: [], norm: 1 })).toThrow(
    /budget of 10 steps/,
  );
  expect(own.counts.storage).toBeLessThan(10 * n * k);
  expect(() => own.context.run(subdiagonalEliminate(), form)).toThrow(/needs the result of band-reduce/);
});

it("reduces a block companion matrix of size 100,000", () => {
  const own = counter(10),
    coefficient = matrix([
      [1, 2],
      [3, 5],
    ]);
  const form = embedBlockCompanion(
    list(n / k, () => coefficient),
    own,
  );
  expect(() => reduceChains(form, true)).toThrow(/budget of 10 steps/);
  expect(own.counts.turnovers).toBeGreaterThan(10 * n);
  expect(own.counts.storage).toBeLessThan(25 * n * k);
});

it.each([cmvHessenberg(), lfrHessenberg()])("$id takes a block CMV matrix of size 100,000", (reducer) => {
  const own = counter(3),
    sides = new Panel(n, 2 * k, own);
  for (let i = 0; i < n; i++)
    for (let j = i < k ? i : k; j < 2 * k; j++) sides.set(i, j, { re: Math.sin(i + j * j), im: 0 });
  expect(() => own.context.run(reducer, new BlockCmv(sides, k, own))).toThrow(/budget of 3 steps/);
  expect(own.counts.storage).toBeLessThan(40 * n * k);
});
