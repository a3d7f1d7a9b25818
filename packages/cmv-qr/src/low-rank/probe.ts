// A check of any reduction in O(nk): carry a random x and Ax through it, and compare Hy with z.
import {
  addScaled,
  columns,
  complexProduct,
  conjugate,
  entry,
  fromBlocks,
  multiply,
  multiplyAdjoint,
  norm,
  scale,
  setEntry,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { gaussian } from "@rootsmith/strategy/internal";
import { lengthOf } from "../cores/core.ts";
import { Panel } from "../cores/panel.ts";
import type { Form, LowRankProblem } from "../forms.ts";

const POWER_STEPS = 3;

/** The problem for Aᴴ. */
export function adjointOf(problem: LowRankProblem): LowRankProblem {
  return { ...problem, diagonal: conjugate(problem.diagonal), u: problem.v, v: problem.u };
}

function apply({ diagonal, u, v }: LowRankProblem, x: Matrix): Matrix {
  const y = zeros(x.rows, 1, true);
  for (let i = 0; i < x.rows; i++) {
    const { re, im } = complexProduct(entry(diagonal, i, 0), entry(x, i, 0));
    setEntry(y, i, 0, re, im);
  }
  addScaled(y, multiply(u, multiplyAdjoint(v, x)), 1);
  return y;
}

/** A random unit vector. */
function randomVector({ u, counter: { context } }: LowRankProblem): Matrix {
  const x = zeros(u.rows, 1, true),
    draw = (): number => gaussian(() => context.random());
  for (let i = 0; i < u.rows; i++) setEntry(x, i, 0, draw(), draw());
  return scale(x, 1 / norm(x));
}

/** An estimate of ‖A‖₂ from below, by the power method. */
export function estimateNorm(problem: LowRankProblem): number {
  const both = [problem, adjointOf(problem)];
  let x = randomVector(problem),
    size = 1;
  for (let step = 0; step < 2 * POWER_STEPS && size > 0; step++) {
    x = apply(both[step % 2], scale(x, 1 / size));
    size = norm(x);
  }
  return size;
}

/** The problem with x and Ax before its carried columns. */
export function withProbe(problem: LowRankProblem): LowRankProblem {
  const x = randomVector(problem);
  return { ...problem, carried: fromBlocks([[x, apply(problem, x), problem.carried]]) };
}

/** ‖Hy − z‖, for a form of a problem from {@link withProbe}. It estimates ‖H − QAQᴴ‖ from below. */
export function probeError(form: Form): number {
  const { size, sides, firstCarried, counter } = form,
    pair = sides.toMatrix(size, firstCarried, firstCarried + 2);
  const [y, z] = [0, 1].map((j) => Panel.of([columns(pair, j)], counter).data);
  return lengthOf(form.matvec(y).map((part, p) => part - z[p]));
}
