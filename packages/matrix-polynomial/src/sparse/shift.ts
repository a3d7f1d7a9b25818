import {
  UNIT_ROUNDOFF,
  add,
  addScaled,
  columns,
  complexQuotient,
  copy,
  norm,
  normalizeColumns,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { weightsAt } from "../measure/evaluate.ts";
import { addProduct, randomVector, type Operator, type Solve } from "./operator.ts";

/**
 * The inverse of the companion pencil at a shift σ, in the variable μ = λ/unit. Its eigenvectors have the blocks
 * x, μx, μ²x, …, and its eigenvalues are θ = unit/(λ − σ).
 */
export class ShiftInvert {
  readonly operator: Operator;
  readonly shift: Complex;
  readonly solve: Solve;
  readonly unit: number;
  readonly complex: boolean;
  /** σ/unit. */
  readonly scaledShift: Complex;
  private readonly sum: Matrix;

  constructor(operator: Operator, shift: Complex, solve: Solve, unit: number) {
    this.operator = operator;
    this.shift = shift;
    this.solve = solve;
    this.unit = unit;
    this.complex = !operator.real || shift.im !== 0;
    this.scaledShift = timesReal(shift, 1 / unit);
    this.sum = zeros(operator.size, 1, this.complex);
  }

  /** The eigenvalue λ for θ. */
  eigenvalue(theta: Complex): Complex {
    if (abs(theta) === 0) return { re: Infinity, im: 0 };
    const { re, im } = complexQuotient({ re: this.unit, im: 0 }, theta);
    return { re: this.shift.re + re, im: this.shift.im + im };
  }

  /** Turns the blocks of v, given as columns, into the columns tᵢ = σ·tᵢ₋₁ + vᵢ, in place. */
  accumulate(blocks: Matrix): Matrix {
    const { re, im } = this.scaledShift;
    for (let i = 1; i < blocks.cols; i++) addScaled(columns(blocks, i), columns(blocks, i - 1), re, im);
    return blocks;
  }

  /** The first block of the image, −P(σ)⁻¹·Σ Aᵢ₊₁·tᵢ, from the columns of {@link accumulate}. The next call overwrites it. */
  firstBlock(sums: Matrix): Matrix {
    const { operator, sum: b } = this;
    b.re.fill(0);
    b.im?.fill(0);
    let weight = timesReal(weightsAt(operator, this.shift)[0], -1);
    for (let k = 1; k <= operator.degree; k++) {
      weight = timesReal(weight, this.unit);
      if (operator.norms[k] > 0) addProduct(operator, b, k, columns(sums, k - 1), weight);
    }
    return this.solve(b, false, b);
  }

  /** The whole image yᵢ₊₁ = σ·yᵢ + vᵢ as one vector, from its first block. Coordinates in a basis serve as well. */
  image(first: Matrix, v: Matrix): Matrix {
    const { re, im } = this.scaledShift,
      y = zeros(v.rows, v.cols, this.complex);
    addScaled(columns(y, 0), first, 1);
    for (let i = 1; i < v.cols; i++)
      addScaled(columns(y, i), add(columns(v, i - 1), columns(y, i - 1), re, im), 1);
    return { ...y, rows: v.rows * v.cols, cols: 1 };
  }

  /** The image of a vector of length size × degree. */
  apply(x: Matrix): Matrix {
    if (x.im && !this.complex)
      return add(this.apply({ ...x, im: undefined }), this.apply({ ...x, re: x.im, im: undefined }), 0, 1);
    const v = { ...x, rows: this.operator.size, cols: this.operator.degree };
    return this.image(this.firstBlock(this.accumulate(copy(v, this.complex))), v);
  }

  /** The image under the adjoint. */
  applyAdjoint(x: Matrix): Matrix {
    const { operator, unit } = this,
      { size, degree } = operator,
      { re, im } = this.scaledShift;
    const w = { ...x, rows: size, cols: degree },
      y = zeros(size, degree, true);
    let sum = columns(w, degree - 1);
    for (let i = degree - 2; i >= 0; i--) sum = add(columns(w, i), sum, re, -im);
    const z = this.solve(sum, true),
      [weight] = weightsAt(operator, this.shift);
    for (let k = degree; k >= 1; k--) {
      addScaled(
        columns(y, k - 1),
        operator.multiply(k, z, true),
        -weight.re * unit ** k,
        weight.im * unit ** k,
      );
      if (k < degree) addScaled(columns(y, k - 1), add(columns(w, k), columns(y, k), re, -im), 1);
    }
    return { ...y, rows: size * degree, cols: 1 };
  }
}

/** The modulus at which the outer terms of the polynomial balance. */
export function typicalModulus({ norms }: Operator): number {
  const low = norms.findIndex((w) => w > 0),
    high = norms.findLastIndex((w) => w > 0);
  return low < high ? (norms[low] / norms[high]) ** (1 / (high - low)) : 1;
}

/** About the larger of |σ| and the modulus of the nearest eigenvalue; the blocks of wanted vectors then balance. */
function unitAt(operator: Operator, shift: Complex, solve: Solve, x: Matrix): number {
  const weight = abs(weightsAt(operator, shift)[0]);
  let reach = Infinity;
  for (let k = 1; k <= operator.degree; k++)
    reach = Math.min(reach, (weight * norm(solve(operator.multiply(k, x)))) ** (-1 / k));
  return Math.max(abs(shift), reach < Infinity ? reach : typicalModulus(operator));
}

/** Factors P at `target + offset`, or further in that direction if P is singular there; the trace tells of a move. */
export function shiftInvert(
  operator: Operator,
  target: Complex,
  context: Context,
  offset = 0,
  direction: Complex = { re: 1, im: 0 },
): ShiftInvert {
  const size = Math.max(abs(target), typicalModulus(operator));
  for (
    let move = offset;
    move <= Math.max(offset, size);
    move = Math.max(30 * move, 1e-10 * (abs(target) || size))
  ) {
    const shift = { re: target.re + move * direction.re, im: target.im + move * direction.im };
    const solve = operator.factor(shift),
      x = solve(randomVector(operator.size, false, context));
    // The weights make this growth the inverse of a backward error of the shift.
    const singular = operator.norms.every((w, k) => w === 0 || (k > 0 && abs(shift) === 0));
    const growth = singular ? Infinity : norm(solve(normalizeColumns(x)));
    if (!(growth < 1 / (8 * UNIT_ROUNDOFF))) continue;
    if (move > 0)
      context.note(`the shift is an eigenvalue, or nearly, and was moved by ${move.toExponential(1)}`);
    return new ShiftInvert(operator, shift, solve, unitAt(operator, shift, solve, x));
  }
  throw invalid(
    "The matrix polynomial is singular: P(z) has no inverse at any shift that was tried. Look for unknowns that no equation holds.",
  );
}
