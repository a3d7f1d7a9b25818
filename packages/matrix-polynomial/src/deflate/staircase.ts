import {
  addScaledColumns,
  adjoint,
  applyQ,
  block,
  columns,
  fromBlocks,
  identity,
  multiply,
  normalizeColumns,
  qr,
  qrR,
  solveTriangular,
  zeros,
  type Matrix,
  type Qr,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import type { End, Linearization } from "../pencil/stage.ts";
import type { RankGap } from "../problem.ts";
import {
  deflateStage,
  knownNullSpace,
  narrowest,
  nullSpaceAt,
  type Deflation,
  type DeflationInput,
  type Deflator,
} from "./stage.ts";

type Pencil = Linearization & { readonly b: Matrix };

const below = (m: Matrix, k: number): Matrix => block(m, k, 0, m.rows - k, m.cols);

/** What a step keeps, to take eigenvectors back: Z, W, the triangle R and the rows beside it. */
function liftOfStep(
  outer: Pick<Linearization, "right" | "left">,
  end: End,
  z: Qr,
  w: Qr,
  aTop: Matrix,
  bTop: Matrix,
  context: Context,
): Pick<Linearization, "right" | "left"> {
  const { left } = outer;
  return {
    right(vectors, pairs) {
      const k = aTop.rows;
      const units = pairs.alpha.map((alpha, j) => 1 / (abs(alpha) + pairs.beta[j] || 1));
      const minusBeta = pairs.beta.map((beta, j) => ({ re: -beta * units[j], im: 0 }));
      const alpha = pairs.alpha.map((value, j) => timesReal(value, units[j]));
      // (βA₁₁ − αB₁₁)·x₁ = (αB₁₂ − βA₁₂)·x₂, where one leading block is R and the other is zero.
      const side = zeros(k, vectors.cols, true),
        lower = zeros(vectors.rows, vectors.cols, true);
      addScaledColumns(side, multiply(bTop, vectors, { context }), alpha);
      addScaledColumns(side, multiply(aTop, vectors, { context }), minusBeta);
      addScaledColumns(
        lower,
        vectors,
        (end === "infinite" ? minusBeta : alpha).map((factor) => timesReal(factor, -1)),
      );
      const whole = fromBlocks([[solveTriangular(qrR(w), side, { context })], [lower]]);
      return outer.right(normalizeColumns(applyQ(z, whole, { context })), pairs);
    },
    left:
      left &&
      ((vectors) => left(applyQ(w, fromBlocks([[zeros(aTop.rows, vectors.cols)], [vectors]]), { context }))),
  };
}

/**
 * Splits off the eigenvalues of the given null vectors of A (at zero) or B (at infinity), by reflectors from both
 * sides. `carried` are other right vectors, which come back in the smaller pencil's coordinates.
 */
function splitOff(
  pencil: Pencil,
  nulls: Matrix,
  end: End,
  carried: Matrix,
  context: Context,
): { pencil: Pencil; carried: Matrix } {
  const k = nulls.cols,
    n = pencil.a.rows;
  if (k === 0) return { pencil, carried };
  const z = qr(nulls, { context });
  const [az, bz] = [pencil.a, pencil.b].map((m) =>
    adjoint(applyQ(z, adjoint(m), { adjoint: true, context })),
  );
  const w = qr(columns(end === "infinite" ? az : bz, 0, k), { context });
  const [a, b] = [az, bz].map((m) => applyQ(w, columns(m, k, n), { adjoint: true, context }));
  const lift = liftOfStep(
    { right: pencil.right, left: pencil.left },
    end,
    z,
    w,
    block(a, 0, 0, k, n - k),
    block(b, 0, 0, k, n - k),
    context,
  );
  context.step();
  return {
    pencil: { ...lift, a: below(a, k), b: below(b, k) },
    carried: below(applyQ(z, carried, { adjoint: true, context }), k),
  };
}

/** One step at each end, from the null spaces of the end coefficients. */
function firstSteps(
  input: DeflationInput,
  context: Context,
): { pencil: Pencil; steps: Record<End, number[]>; gaps: (RankGap | undefined)[] } {
  const { a, b = identity(a.rows), nullVectors = (basis: Matrix): Matrix => basis } = input.pencil;
  const infinite = nullSpaceAt(input, "infinite", context),
    zero = nullSpaceAt(input, "zero", context);
  const first = splitOff(
    { ...input.pencil, b },
    nullVectors(infinite.basis, "infinite"),
    "infinite",
    nullVectors(zero.basis, "zero"),
    context,
  );
  const { pencil } = splitOff(first.pencil, first.carried, "zero", zeros(first.carried.rows, 0), context);
  const steps = { zero: [zero.basis.cols].filter(Boolean), infinite: [infinite.basis.cols].filter(Boolean) };
  return { pencil, steps, gaps: [zero.gap, infinite.gap] };
}

function staircase(input: DeflationInput, context: Context): Deflation {
  const { steps, gaps, ...first } = firstSteps(input, context);
  let { pencil } = first;
  const { norms, degree } = input.polynomial;
  const norm = Math.max(norms[degree], Math.hypot(...norms.slice(0, degree), degree > 1 ? 1 : 0));
  for (const end of ["infinite", "zero"] as const) {
    for (const nullity of input.steps[end].slice(1)) {
      const { basis, gap } = knownNullSpace(
        end === "zero" ? pencil.a : pencil.b,
        norm,
        nullity,
        input.rank,
        context,
      );
      gaps.push(gap);
      steps[end].push(basis.cols);
      ({ pencil } = splitOff(pencil, basis, end, zeros(basis.rows, 0), context));
    }
    if (steps[end].length > 0) context.note(`${end} eigenvalues by step: ${steps[end].join(", ")}`);
  }
  return { pencil, steps, rankGap: narrowest(gaps) };
}

const needsNullVectors = ({ pencil }: DeflationInput): string | undefined =>
  pencil.nullVectors ? undefined : "the linearization does not give its null vectors.";

/** Removes one eigenvalue for each null vector of an end coefficient, so one for each Jordan block. */
export function deflateHouseholder(): Deflator {
  return {
    id: "deflate-householder",
    stage: deflateStage,
    summary: "Removes one zero or infinite eigenvalue for each null vector of an end coefficient.",
    reference: "Munro, 2008, Deflating quadratic matrix polynomials",
    unsuitable: needsNullVectors,
    run(input, context) {
      const { pencil, steps, gaps } = firstSteps(input, context);
      return { pencil, steps, rankGap: narrowest(gaps) };
    },
  };
}

/** Removes all zero and infinite eigenvalues, one link of every Jordan chain at a time. */
export function deflateStaircase(): Deflator {
  return {
    id: "deflate-staircase",
    stage: deflateStage,
    summary: "Removes all zero and infinite eigenvalues, Jordan chains included.",
    reference: "Van Dooren, 1979, The computation of Kronecker's canonical form of a singular pencil",
    unsuitable: needsNullVectors,
    run: staircase,
  };
}
