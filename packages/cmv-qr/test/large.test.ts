import { expect, it } from "vitest";
import { hermitianLowRankQr, subdiagonalEliminate } from "@rootsmith/cmv-qr";
import { Panel } from "../src/cores/panel.ts";
import { embedBlockCompanion } from "../src/lfr/embed.ts";
import { reduceChains } from "../src/lfr/hessenberg.ts";
import { Generators } from "../src/real/generators.ts";
import { list, matrix, meter } from "./support.ts";

// The later stages, at a size where the dense matrix would take 160 GB.
const [n, k] = [100_000, 2];

it("sweeps a Hermitian plus low-rank matrix of size 100,000", () => {
  const own = meter(10),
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
  const own = meter(10),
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
