// Both methods work on Aᴴ = V·R·(…), and move one estimated singular vector of R at a time to its end or front.
import {
  UNIT_ROUNDOFF,
  adjoint,
  block,
  columns,
  entry,
  givens,
  largestPart,
  multiply,
  multiplyAdjoint,
  norm,
  normalizeColumns,
  qr,
  qrQ,
  qrR,
  rotateColumns,
  rotateRows,
  scale,
  selectColumns,
  setBlock,
  setEntry,
  solveTriangular,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import * as v from "valibot";
import { trailingSpace } from "./direct.ts";
import { rankStage, type NullSpace, type RankInput, type RankRevealer } from "./stage.ts";

/** Options of {@link nullUlv} and {@link nullRrqr}. */
export interface RevealingOptions {
  /** `"high"`, the default, takes a step for each null vector; `"low"` one for each unit of rank. */
  readonly rank?: "high" | "low" | undefined;
}

const ESTIMATE_STEPS = 4;

/** Acts on columns j and j + 1 of R, to gather entries i and i + 1 of `w` in the second (or first) place. */
type Gather = (r: Matrix, j: number, w: Matrix, i: number, toEnd: boolean) => void;

const byRotation: Gather = (r, j, w, i, toEnd) => {
  const [kept, gone] = toEnd ? [1, 0] : [0, 1];
  const rotation = givens(entry(w, i + kept, 0), entry(w, i + gone, 0));
  rotateRows(w, i + kept, i + gone, rotation);
  rotateColumns(r, j + kept, j + gone, rotation);
};

const byExchange: Gather = (r, j, w, i, toEnd) => {
  const first = entry(w, i, 0),
    second = entry(w, i + 1, 0);
  if (toEnd ? abs(first) <= abs(second) : abs(first) >= abs(second)) return;
  setEntry(w, i, 0, second.re, second.im);
  setEntry(w, i + 1, 0, first.re, first.im);
  setBlock(r, 0, j, selectColumns(columns(r, j, j + 2), [1, 0]));
};

/** The right singular vector of the smallest or largest singular value of a triangle with entries up to about 1. */
function extremeVector(triangle: Matrix, smallest: boolean, context: Context): Matrix {
  const n = triangle.rows;
  let w = zeros(n, 1, triangle.im !== undefined);
  for (let i = 0; i < n; i++) w.re[i] = context.random() - 0.5;
  if (!smallest) {
    for (let step = 0; step < ESTIMATE_STEPS; step++)
      w = normalizeColumns(multiplyAdjoint(triangle, multiply(triangle, w)));
    return w;
  }
  // A negligible pivot gives a null vector at once, where a run of them would overflow the solves.
  const pivot = Array.from({ length: n }, (_, i) => abs(entry(triangle, i, i))).findIndex(
    (size) => size <= UNIT_ROUNDOFF,
  );
  if (pivot >= 0) {
    w = scale(w, 0);
    setBlock(
      w,
      0,
      0,
      solveTriangular(block(triangle, 0, 0, pivot, pivot), block(triangle, 0, pivot, pivot, 1)),
    );
    setEntry(w, pivot, 0, -1);
    return normalizeColumns(w);
  }
  for (let step = 0; step < 2 * ESTIMATE_STEPS; step++)
    w = normalizeColumns(solveTriangular(triangle, w, { adjoint: step % 2 === 0 }));
  return w;
}

function reveal(
  { matrix, tolerance, nullity }: RankInput,
  gather: Gather,
  high: boolean,
  context: Context,
): NullSpace {
  const n = matrix.rows,
    unit = largestPart(matrix) || 1;
  const factored = qr(scale(adjoint(matrix), 1 / unit), { context });
  const r = qrR(factored),
    basis = qrQ(factored, { context });
  const sizes = Array.from({ length: n }, () => (high ? Infinity : 0));
  for (let done = 0; done < n; done++) {
    const start = high ? 0 : done,
      m = n - done;
    const triangle = block(r, start, start, m, m);
    const w = extremeVector(triangle, high, context);
    const size = unit * norm(multiply(triangle, w));
    sizes[high ? m - 1 : done] = size;
    const isNull = nullity === undefined ? size <= tolerance : high ? done < nullity : m <= nullity;
    if (isNull !== high) return trailingSpace(basis, sizes, high ? m : done);
    for (let step = 0; step < m - 1; step++) {
      const i = high ? step : m - 2 - step,
        j = start + i;
      gather(r, j, w, i, high);
      const rotation = givens(entry(r, j, j), entry(r, j + 1, j));
      rotateRows(r, j, j + 1, rotation);
      rotateColumns(basis, j, j + 1, rotation);
      setEntry(r, j + 1, j, 0);
    }
    context.step();
  }
  return trailingSpace(basis, sizes, high ? 0 : n);
}

const SCHEMAS = { rank: /* @__PURE__ */ v.picklist(["high", "low"], '"high" or "low"') };

/** The null space from a ULV decomposition: O(n²) a step after one QR factorization. */
export function nullUlv(options: RevealingOptions = {}): RankRevealer {
  optionsChecker("nullUlv", SCHEMAS)(options);
  return {
    id: "null-ulv",
    settings: options,
    stage: rankStage,
    summary: "Rank and null space from a ULV decomposition.",
    reference: "Stewart, 1993, Updating a rank-revealing ULV decomposition",
    run: (input, context) => reveal(input, byRotation, options.rank !== "low", context),
  };
}

/** The null space from a rank-revealing QR factorization: O(n²) a step after an ordinary one. */
export function nullRrqr(options: RevealingOptions = {}): RankRevealer {
  optionsChecker("nullRrqr", SCHEMAS)(options);
  return {
    id: "null-rrqr",
    settings: options,
    stage: rankStage,
    summary: "Rank and null space from a rank-revealing QR factorization.",
    reference: "Chan, 1987, Rank revealing QR factorizations",
    run: (input, context) => reveal(input, byExchange, options.rank !== "low", context),
  };
}
