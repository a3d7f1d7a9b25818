// Gemignani and Robol, Theorem 19. The factors stay in CMV order throughout: going through block
// Hessenberg form and reordering, as the proof does, loses ten times as much unitarity.
import { conj } from "@rootsmith/core-linalg/internal";
import { complexProduct, entry } from "@rootsmith/core-linalg";
import { Panel } from "../cores/panel.ts";
import { compressStage, needsUnitDiagonal, type Compressor, type LowRankProblem } from "../forms.ts";
import { GEMIGNANI, GEMIGNANI_ROBOL } from "../references.ts";
import { BlockCmv } from "./block-cmv.ts";

/** X·F·Y on blocks (0 1)(1 2)(0 1) becomes H₁·H₂·H₃ on (1 2)(0 1)(1 2), with H₁ left in y and H₃ in x. */
function blockTurnover(form: BlockCmv, i: number, x: Panel, y: Panel, product: Panel): void {
  const { rank: k, factors, scratch } = form,
    span = form.span(i + 1);
  product.setIdentity().place(0, 0, y, 0, 2 * k);
  product.multiplyRows(factors[i + 1], false, k, span, 0, scratch);
  product.multiplyRows(x, false, 0, 2 * k, 0, scratch);
  product.triangularize(k, k + span, k, y.setIdentity());
  product.triangularize(0, 2 * k, k, factors[i].setIdentity());
  x.setIdentity().place(0, 0, product, k, span);
  x.reorthonormalize(span);
  form.counter.counts.blockTurnovers++;
}

function reduce({ diagonal, u, v, carried, counter }: LowRankProblem): BlockCmv {
  const k = u.cols,
    sides = Panel.of([u, v, carried], counter),
    form = new BlockCmv(sides, k, counter);
  const { factors, scratch } = form,
    last = factors.length - 2;
  const x = form.newFactor(),
    y = form.newFactor(),
    product = new Panel(3 * k, 3 * k, counter);
  for (let t = last; t >= 0; t--) {
    counter.step(last - t, last + 1);
    const top = t * k,
      span = form.span(t);
    sides.triangularize(top, top + span, k, y.setIdentity());
    x.setIdentity();
    for (let j = 0; j < span; j++) {
      const d = j < k || t === last ? entry(diagonal, top + j, 0) : { re: 1, im: 0 };
      for (let i = 0; i < span; i++) x.set(i, j, complexProduct(conj(y.get(j, i)), d));
    }
    for (let i = t; i < last; i++) {
      blockTurnover(form, i, x, y, product);
      const even = (i - t) % 2 === 0;
      sides.multiplyRows(even ? y : x, even, (i + 1) * k, form.span(i + 1), k, scratch);
    }
    factors[last].data.set(y.data);
    factors[last].multiplyRows(x, false, 0, form.span(last), 0, scratch);
  }
  return form.narrow();
}

/** Reduces a unitary diagonal plus rank k to block CMV form, by (n/k)²/2 block turnovers of O(k³) each. */
export function blockCmvReduce(): Compressor {
  return {
    id: "block-cmv-reduce",
    stage: compressStage,
    gives: "cmv",
    stable: true,
    summary: "Reduces a unitary diagonal plus low rank to a block CMV matrix, kept as a product of factors.",
    reference: GEMIGNANI_ROBOL,
    unsuitable: needsUnitDiagonal,
    run: reduce,
  };
}

/** The case of rank one of {@link blockCmvReduce}, which solves the inverse problem of `cmv-zeros`. */
export function cmvReduce(): Compressor {
  return {
    id: "cmv-reduce",
    stage: compressStage,
    gives: "cmv",
    stable: true,
    summary: "Reduces a unitary diagonal plus rank one to a CMV matrix, kept as a product of factors.",
    reference: GEMIGNANI,
    unsuitable: (problem) => (problem.u.cols === 1 ? needsUnitDiagonal(problem) : "it needs rank one."),
    run: reduce,
  };
}
