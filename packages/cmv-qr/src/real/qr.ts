import { UNIT_ROUNDOFF, norm, type Complex } from "@rootsmith/core-linalg";
import { minus } from "@rootsmith/core-linalg/internal";
import { coreOf, read, write } from "../cores/core.ts";
import { Sweeps, notConverged } from "../cores/sweeps.ts";
import { asKind, spectrumStage, type SpectrumSolver } from "../forms.ts";
import { LowerBand } from "./band.ts";
import { Generators } from "./generators.ts";

const ID = "hermitian-lowrank-qr";

function eigenvaluesOf({ size: n, rank: k, sides, diagonal, below, counter }: Generators): Complex[] {
  const band = new LowerBand(sides, k, 2, counter),
    { data } = band;
  for (let i = 0; i < n; i++) {
    write(data, band.at(i, i), read(diagonal, 2 * i));
    if (i > 0) write(data, band.at(i, i - 1), read(below, 2 * i - 2));
  }
  // The entries above the diagonal are known no better than this.
  const floor = (UNIT_ROUNDOFF * norm(sides.toMatrix(n, 0, k)) * norm(sides.toMatrix(n, k, 2 * k))) / k;
  const size = (i: number, j: number): number =>
    Math.abs(data[band.at(i, j)]) + Math.abs(data[band.at(i, j) + 1]);
  const splitsAbove = (i: number): boolean =>
    size(i, i - 1) <= Math.max(floor, 2 * UNIT_ROUNDOFF * (size(i - 1, i - 1) + size(i, i)));
  const sweeps = new Sweeps(n, counter);
  for (let hi = n - 1; hi > 0;) {
    let lo = hi;
    while (lo > 0 && !splitsAbove(lo)) lo--;
    if (lo > 0) data.fill(0, band.at(lo, lo - 1), band.at(lo, lo));
    if (lo === hi) {
      hi--;
      continue;
    }
    if (!sweeps.next(hi)) throw notConverged(ID, hi + 1);
    const last = band.blockAt(hi - 1);
    const shift = sweeps.shift(read(last, 0), read(last, 2), read(last, 4), read(last, 6));
    coreOf(band.core, 0, minus(read(data, band.at(lo, lo)), shift), read(data, band.at(lo + 1, lo)));
    band.rotate(lo);
    for (let i = lo + 1; i < hi; i++) band.eliminate(i, i - 1);
  }
  return Array.from({ length: n }, (_, i) => read(data, band.at(i, i)));
}

/** The implicit single-shift QR iteration on a Hermitian plus rank-k Hessenberg matrix: O(nk) a sweep. */
export function hermitianLowRankQr(): SpectrumSolver {
  return {
    id: ID,
    stage: spectrumStage,
    summary: "The QR iteration on a Hermitian plus low-rank Hessenberg matrix, in O(nk) a sweep.",
    reference:
      "Eidelman, Gemignani and Gohberg, 2008, Efficient eigenvalue computation for quasiseparable Hermitian matrices under low rank perturbations",
    unsuitable: ({ form }) =>
      form instanceof Generators ? undefined : "it needs the result of a real reduction.",
    run: ({ form }) => ({ values: eigenvaluesOf(asKind(form, Generators)) }),
  };
}
