// Bini and Robol's Algorithm 2 on Givens-vector representations. Below its diagonal the unreduced part is
// M + S, of ranks k − 1 (Theorem 3.3) and 1. One pass from the bottom conjugates both, adds S to M, and
// gathers the residuals into the next S. In exact arithmetic the cores of M go on spanning U. Rounding
// makes them drift, so every k steps they are computed from U again, and M is projected onto them.
import {
  block as part,
  columns,
  multiply,
  svd,
  complexQuotient,
  complexProduct,
  type Complex,
} from "@rootsmith/core-linalg";
import { ONE, ZERO, abs, conj, minus, plus, timesReal } from "@rootsmith/core-linalg/internal";
import { ADJOINT_ON_ROWS, CORE, ON_COLUMNS, coreOf, makeCore, read, turn, write } from "../cores/core.ts";
import { Panel } from "../cores/panel.ts";
import { WorkCounter } from "../cores/work-counter.ts";
import { compressStage, needsRealDiagonal, type Compressor, type LowRankProblem } from "../forms.ts";
import { BINI_ROBOL } from "../references.ts";
import { turnBlock } from "./band.ts";
import type { Generators } from "./generators.ts";
import { GivensVector } from "./givens-vector.ts";
import { gatherRow, loadDiagonal, startGenerators, storeDiagonal } from "./one-stage.ts";

/** The columns of the working panel, whose rows are the entry in row i + 1 and the coordinates in Z_{i+2}. */
const THIS = 0,
  NEXT = 1,
  TAIL = 2,
  UNIT = 3;

class Reduction {
  readonly form: Generators;
  private m: GivensVector;
  /** Column j of S is weight j times the unit vector a_{j+1}, where a_i = c_i·e_i + s_i·a_{i+1}. */
  private readonly chain: Float64Array;
  private readonly weights: Float64Array;
  private readonly x: Float64Array;
  private readonly work: Panel;
  private readonly core = new Float64Array(CORE);
  private readonly block = new Float64Array(8);
  private readonly pair = new Float64Array(4);
  private readonly coordinates: Float64Array;

  constructor(problem: LowRankProblem) {
    const { counter } = problem,
      { size: n, rank: k } = (this.form = startGenerators(problem));
    const factors = Panel.of([problem.u, problem.v], counter);
    gatherRow(factors, 0);
    this.m = new GivensVector(factors, 1, k + 1, k - 1, counter);
    this.chain = counter.complex(2 * n);
    this.weights = counter.complex(n);
    this.x = counter.complex(n + k);
    this.work = new Panel(k, 4, counter);
    this.coordinates = counter.complex(k);
    for (let i = n - 1, length = 0; i > 0; i--) {
      length = coreOf(this.chain, CORE * i, factors.get(i, 0), { re: length, im: 0 });
      write(this.weights, 2 * i - 2, timesReal(conj(factors.get(i - 1, k)), length));
    }
  }

  /**
   * Recomputes the cores of M from the rows of U below j, which have rank k − 1, in O(nk²). From the bottom up,
   * `basis` holds the old basis Z in the coordinates of the new.
   */
  reorthogonalize(j: number): void {
    const { form, m } = this;
    const { size: n, rank: k, sides } = form;
    const { context } = form.counter;
    // This storage replaces the old or is released at once, so it is not counted.
    const counter = new WorkCounter(context);
    const rows = part(sides.toMatrix(n, 0, k), j + 1, 0, n - j - 1, k);
    const span = multiply(rows, columns(svd(rows, { context }).v, 0, k - 1), { context });
    const factors = new Panel(n, k - 1, counter);
    factors.data.set(Panel.of([span], counter).data, factors.at(j + 1, 0));
    const next = new GivensVector(factors, 0, 0, k - 1, counter, j);
    const basis = new Panel(k, k, counter);
    for (let i = n - 1; i > j; i--) {
      for (let t = k - 1; t > 0; t--) {
        basis.data.copyWithin(basis.at(t, 1), basis.at(t - 1, 0), basis.at(t - 1, k - 1));
        basis.set(t, 0, ZERO);
      }
      basis.data.fill(0, 0, basis.at(1, 0));
      basis.set(0, 0, ONE);
      m.expandColumns(i, basis);
      next.project(i, basis);
      for (let t = 0; t < k - 1; t++) {
        let sum = ZERO;
        for (let c = 0; c < k - 1; c++)
          sum = plus(sum, complexProduct(basis.get(t, c), m.weights.get(i - 1, c)));
        next.weights.set(i - 1, t, sum);
      }
    }
    this.m = next;
  }

  reduceColumn(j: number): void {
    const { form, x, core, chain, weights, work } = this,
      n = form.size;
    this.m.column(j, x);
    for (let i = j + 1, rest = read(weights, 2 * j); i < n; i++) {
      write(x, 2 * i, plus(read(x, 2 * i), complexProduct(rest, read(chain, CORE * i))));
      rest = complexProduct(rest, read(chain, CORE * i + 2));
    }
    work.data.fill(0);
    work.set(0, TAIL, read(chain, CORE * (n - 1)));
    let length = 0;
    for (let i = n - 2; i > j; i--) {
      x[2 * i] = makeCore(core, 0, x, 2 * i, 2 * i + 2);
      x[2 * i + 1] = 0;
      const residual = this.rotate(i);
      write(weights, 2 * i + 2, timesReal(conj(read(core, 0)), length));
      length = coreOf(chain, CORE * (i + 1), residual, timesReal(read(core, 2), length));
      form.counter.counts.rotations++;
    }
    write(weights, 2 * j + 2, { re: length, im: 0 });
    write(form.below, 2 * j, read(x, 2 * j + 2));
  }

  /** The similarity at i. Returns the part of the new entry (i + 1, i) that M cannot hold. */
  private rotate(i: number): Complex {
    const { form, m, core, block, pair, work, coordinates } = this,
      last = m.rank;
    for (let t = 0; t <= last; t++) write(coordinates, 2 * t, t < last ? m.weights.get(i, t) : ZERO);
    m.expand(i + 1, coordinates, 0);
    const weight = read(this.weights, 2 * i),
      sine = read(this.chain, CORE * i + 2);
    for (let t = 0; t <= last; t++) {
      const tail = work.get(t, TAIL);
      work.set(t, THIS, plus(read(coordinates, 2 * t), complexProduct(weight, tail)));
      work.set(t, NEXT, t > 0 ? m.weights.get(i + 1, t - 1) : ZERO);
      work.set(t, TAIL, complexProduct(sine, tail));
      work.set(t, UNIT, { re: t === 0 ? 1 : 0, im: 0 });
    }
    loadDiagonal(block, form.diagonal, i);
    write(block, 4, work.get(0, THIS));
    turnBlock(block, form.sides, form.rank, i, core, 0);
    storeDiagonal(block, form.diagonal, i);
    work.set(0, THIS, read(block, 4));
    turn(work.data, work.at(1, THIS), work.at(1, NEXT), 2 * work.cols, last, core, 0, ON_COLUMNS);
    for (let t = 0; t < last; t++) m.weights.set(i + 1, t, work.get(t + 1, NEXT));
    write(pair, 0, read(this.chain, CORE * i));
    write(pair, 2, work.get(0, TAIL));
    turn(pair, 0, 2, 0, 1, core, 0, ADJOINT_ON_ROWS);
    work.set(0, TAIL, read(pair, 2));

    m.turnRows(i, core, 0);
    m.project(i + 1, work);
    const pivot = work.get(last, UNIT);
    const residual =
      m.isFull(i + 1) || abs(pivot) === 0 ? ZERO : complexQuotient(work.get(last, THIS), pivot);
    // With the column being reduced now zero below row i, the tail of S lies in Z_{i+1} (Theorem 3.2).
    for (let t = last - 1; t >= 0; t--) {
      m.weights.set(i, t, minus(work.get(t, THIS), complexProduct(residual, work.get(t, UNIT))));
      work.set(t + 1, TAIL, work.get(t, TAIL));
    }
    work.set(0, TAIL, read(pair, 0));
    return residual;
  }
}

/** The one-stage reduction on Givens-vector representations, in O(n²k). Cancellation can spoil it. */
export function gvHessenberg(): Compressor {
  return {
    id: "gv-hessenberg",
    stage: compressStage,
    summary: "One-stage Hessenberg reduction of a real diagonal plus low rank, in Givens-vector form.",
    reference: BINI_ROBOL,
    unsuitable: needsRealDiagonal,
    run(problem) {
      const reduction = new Reduction(problem),
        { size, rank } = reduction.form;
      for (let j = 0; j < size - 1; j++) {
        problem.counter.step(j, size - 1);
        if (rank > 1 && j > 0 && j % rank === 0 && size - j > rank) reduction.reorthogonalize(j);
        reduction.reduceColumn(j);
      }
      return reduction.form;
    },
  };
}
