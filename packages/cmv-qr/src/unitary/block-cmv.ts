import type { WorkCounter } from "../cores/work-counter.ts";
import { Panel } from "../cores/panel.ts";
import type { Form } from "../forms.ts";
import { addLowRankProduct } from "../real/two-stage.ts";

/**
 * G + UVᴴ with U upper triangular and G = (F₀F₂…)(F₁F₃…). The indices are cut in blocks of k, the last of
 * which may be short; F_t is unitary on blocks t and t + 1, in the leading part of a 2k × 2k panel.
 */
export class BlockCmv implements Form {
  readonly isHessenberg = false;
  readonly size: number;
  readonly rank: number;
  readonly sides: Panel;
  readonly firstCarried: number;
  readonly counter: WorkCounter;
  readonly factors: Panel[];
  readonly scratch: Float64Array;

  /** Starts with G = I. */
  constructor(sides: Panel, rank: number, counter: WorkCounter) {
    this.size = sides.rows;
    this.rank = rank;
    this.sides = sides;
    this.firstCarried = 2 * rank;
    this.counter = counter;
    this.factors = Array.from({ length: Math.ceil(this.size / rank) }, () => this.newFactor());
    this.scratch = counter.complex(2 * rank);
  }

  newFactor(): Panel {
    return new Panel(2 * this.rank, 2 * this.rank, this.counter).setIdentity();
  }

  /** The number of indices that F_t acts on. */
  span(t: number): number {
    return Math.min(2 * this.rank, this.size - t * this.rank);
  }

  /** Applies the factors F_from, F_{from+2}, … before `end`, or their adjoints, to the columns of x. */
  applyFactors(x: Panel, from: number, adjoint: boolean, end = this.factors.length): void {
    for (let t = from; t < Math.min(end, this.factors.length); t += 2)
      x.multiplyRows(this.factors[t], adjoint, t * this.rank, this.span(t), 0, this.scratch);
  }

  /** Writes Gᴴe_i, the conjugate of row i, into a zero column, within 3k of row i. O(k²). */
  adjointColumn(i: number, x: Panel): void {
    const t = 2 * Math.floor(i / (2 * this.rank));
    x.data[2 * i] = 1;
    this.applyFactors(x, t, true, t + 1);
    this.applyFactors(x, Math.abs(t - 1), true, t + 2);
  }

  matvec(x: Float64Array): Float64Array {
    const y = new Panel(this.size, 1, this.counter);
    y.data.set(x);
    this.applyFactors(y, 1, false);
    this.applyFactors(y, 0, false);
    return addLowRankProduct(y.data, this.sides, this.rank, x);
  }

  /** Makes the lower left block of each factor triangular, which leaves G with 2k subdiagonals. */
  narrow(): this {
    const { rank: k, factors, scratch } = this;
    const q = this.newFactor(),
      product = this.newFactor();
    for (let t = 0; t < factors.length - 1; t++) {
      factors[t].triangularize(k, this.span(t), k, q.setIdentity());
      product.data.set(q.data);
      product.multiplyRows(factors[t + 1], false, 0, 2 * k, 0, scratch);
      factors[t + 1].data.set(product.data);
      if (t % 2 === 0) this.sides.multiplyRows(q, true, (t + 1) * k, this.span(t) - k, k, scratch);
    }
    return this;
  }
}

/** Declines any other form. */
export function needsBlockCmv(form: Form): string | undefined {
  return form instanceof BlockCmv ? undefined : "it needs a CMV form, as from block-cmv-reduce.";
}
