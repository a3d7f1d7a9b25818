// Bini and Robol's Algorithm 2 on plain generators: below its diagonal the unreduced part is PWᴴ.
import { complexProduct, complexQuotient, modulus } from "@rootsmith/core-linalg";
import { ONE, ZERO, abs, conj, timesReal } from "@rootsmith/core-linalg/internal";
import { CORE, makeCore, read, setIdentity, write } from "../cores/core.ts";
import { Panel, addDot } from "../cores/panel.ts";
import { compressStage, needsRealDiagonal, type Compressor, type LowRankProblem } from "../forms.ts";
import { BINI_ROBOL } from "../references.ts";
import { turnBlock } from "./band.ts";
import type { Generators } from "./generators.ts";
import { gatherRow, loadDiagonal, startGenerators, storeDiagonal } from "./one-stage.ts";

/**
 * What the rotations of column j leave outside PWᴴ is a triangle of rank one (Theorem 2.5). It takes the
 * place of the first column of P, which they have cleared. Dividing by a product of sines is the weak spot.
 */
function absorbResiduals(factors: Panel, j: number, cores: Float64Array, residuals: Float64Array): void {
  const n = factors.rows,
    k = factors.cols / 2;
  gatherRow(factors, j);
  let sines = ONE,
    cosine = ONE,
    left = 0,
    right = 0;
  for (let c = j + 1; c < n - 1; c++) {
    const f = complexProduct(read(residuals, 2 * c + 2), sines),
      h = abs(sines) === 0 ? ZERO : complexQuotient(cosine, conj(sines));
    factors.set(c + 1, 0, f);
    factors.set(c, k, h);
    left = modulus(left, abs(f));
    right = modulus(right, abs(h));
    cosine = read(cores, CORE * c);
    sines = complexProduct(sines, read(cores, CORE * c + 2));
  }
  factors.set(n - 1, k, ZERO);
  const balance = left === 0 ? 1 : Math.sqrt(right) / Math.sqrt(left);
  for (let c = j + 1; c < n - 1; c++) {
    factors.set(c + 1, 0, timesReal(factors.get(c + 1, 0), balance));
    factors.set(c, k, timesReal(factors.get(c, k), 1 / balance));
  }
}

function reduce(problem: LowRankProblem): Generators {
  const { counter } = problem,
    form = startGenerators(problem);
  const { size: n, rank: k, sides, diagonal } = form;
  const factors = Panel.of([problem.u, problem.v], counter),
    { data } = factors;
  const x = counter.complex(n),
    residuals = counter.complex(n),
    cores = counter.complex(2 * n),
    block = new Float64Array(8);
  for (let j = 0; j < n - 1; j++) {
    counter.step(j, n - 1);
    x.fill(0);
    residuals.fill(0);
    for (let i = j + 1; i < n; i++) addDot(x, 2 * i, 1, data, factors.at(i, 0), data, factors.at(j, k), k);
    let rotated = false;
    for (let i = n - 2; i > j; i--) {
      counter.counts.rotations++;
      if (x[2 * i + 2] === 0 && x[2 * i + 3] === 0) {
        setIdentity(cores, CORE * i);
        continue;
      }
      rotated = true;
      x[2 * i] = makeCore(cores, CORE * i, x, 2 * i, 2 * i + 2);
      x[2 * i + 1] = block[4] = block[5] = 0;
      loadDiagonal(block, diagonal, i);
      addDot(block, 4, 1, data, factors.at(i + 1, 0), data, factors.at(i, k), k);
      turnBlock(block, sides, k, i, cores, CORE * i);
      storeDiagonal(block, diagonal, i);
      factors.turnRows(i, cores, CORE * i);
      addDot(block, 4, -1, data, factors.at(i + 1, 0), data, factors.at(i, k), k);
      residuals[2 * i + 2] = block[4];
      residuals[2 * i + 3] = block[5];
    }
    write(form.below, 2 * j, read(x, 2 * j + 2));
    if (rotated) absorbResiduals(factors, j, cores, residuals);
  }
  return form;
}

/** Reduces a real diagonal plus rank k to Hessenberg form in one stage. It is not stable on graded input. */
export function quasiseparableHessenberg(): Compressor {
  return {
    id: "quasiseparable-hessenberg",
    stage: compressStage,
    summary: "One-stage Hessenberg reduction of a real diagonal plus low rank, on plain generators.",
    reference: BINI_ROBOL,
    unsuitable: needsRealDiagonal,
    run: reduce,
  };
}
