// The block iterations, run to convergence on a caller's pencil.
import { identity, norm, type Matrix } from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { RootsmithError, createContext, type RunOptions } from "@rootsmith/strategy";
import { invalid, positiveNumber, runOptionsChecker, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { MOST_UNKNOWNS } from "./algebra.ts";
import {
  blockNewtonIterates,
  blockResidual,
  eigenpencilIterates,
  pencilResidual,
  powerIterates,
  type BlockPair,
  type BlockRows,
  type Eigenpencil,
} from "./block-iterates.ts";

/** Options of the block iterations. */
export interface BlockOptions extends Pick<BlockRows, "rows">, RunOptions {
  /** Default 100, and 2000 for the power method. */
  readonly maxSteps?: number | undefined;
  /** Stops at this Frobenius norm of the residual. Default 1e-13·‖A‖. */
  readonly residualTolerance?: number | undefined;
}

/** The updates that a block iteration made, and the norm of its last residual. */
export interface BlockProgress {
  readonly steps: number;
  readonly residual: number;
}

interface Run<State> {
  readonly name: string;
  /** The matrices of size N × N, N × n and n × n. */
  readonly shapes: readonly [Matrix[], Matrix[], Matrix[]];
  readonly unknowns: number;
  readonly maxSteps: number;
  readonly iterates: (settings: BlockRows) => Iterable<State>;
  readonly residual: (state: State) => Matrix;
}

function check({ name, shapes, unknowns }: Omit<Run<unknown>, "residual">, options: BlockOptions): void {
  const size = shapes[0][0].rows,
    n = shapes[1][0].cols;
  const fits = (m: Matrix, k: number): boolean =>
    m.rows === (k < 2 ? size : n) && m.cols === (k < 1 ? size : n) && isFiniteMatrix(m);
  if (n < 1 || n > size || !shapes.every((list, k) => list.every((m) => fits(m, k))))
    throw invalid(
      `${name} needs finite matrices: a pencil of N × N, bases of N × n and blocks of n × n, with n ≤ N.`,
    );
  const isRow = (i: unknown): boolean => v.is(wholeNumber(0, size - 1), i);
  runOptionsChecker(name, {
    maxSteps: wholeNumber(1),
    residualTolerance: positiveNumber(),
    rows: v.custom(
      (list) => Array.isArray(list) && list.length === n && new Set(list).size === n && list.every(isRow),
      `${n} different rows, from 0 to ${size - 1}`,
    ),
  })(options);
  if (unknowns > MOST_UNKNOWNS)
    throw new RootsmithError(
      "limit-exceeded",
      `${name} takes at most ${MOST_UNKNOWNS} unknowns, not ${unknowns}.`,
    );
}

function finish<State>(run: Run<State>, options: BlockOptions): State & BlockProgress {
  check(run, options);
  const { rows, maxSteps = run.maxSteps, residualTolerance = 1e-13 * norm(run.shapes[0][0]) } = options;
  const context = createContext(options);
  let steps = 0;
  for (const state of run.iterates({ rows, context })) {
    const residual = norm(run.residual(state));
    if (residual <= residualTolerance) return { ...state, steps, residual };
    if (++steps > maxSteps) break;
    options.onProgress?.({ stage: "solvent", strategy: run.name, done: steps, total: maxSteps });
    context.checkTime();
  }
  const cause = steps > maxSteps ? `did not converge in ${maxSteps} steps` : `broke down at step ${steps}`;
  throw new RootsmithError("no-convergence", `${run.name} ${cause}. Try another start, or other rows.`);
}

/** The block eigenvalue of A with the n eigenvalues of largest modulus, by the power method from an N × n start. */
export function dominantBlock(
  a: Matrix,
  start: Matrix,
  options: BlockOptions = {},
): BlockPair & BlockProgress {
  const unit = identity(a.rows);
  return finish<BlockPair>(
    {
      name: "dominantBlock",
      shapes: [[a], [start], []],
      unknowns: 0,
      maxSteps: 2000,
      iterates: (settings) => powerIterates(a, start, settings),
      residual: (pair) => blockResidual(a, unit, pair),
    },
    options,
  );
}

/** A block eigenvalue of A − λB, by Newton's method from a start. The first rows of V stay fixed, or those of `rows`. */
export function refineBlock(
  a: Matrix,
  b: Matrix,
  start: BlockPair,
  options: BlockOptions = {},
): BlockPair & BlockProgress {
  return finish<BlockPair>(
    {
      name: "refineBlock",
      shapes: [[a, b], [start.v], [start.x]],
      unknowns: start.v.re.length,
      maxSteps: 100,
      iterates: (settings) => blockNewtonIterates(a, b, start, settings),
      residual: (pair) => blockResidual(a, b, pair),
    },
    options,
  );
}

/** An eigenpencil of A − λB, by Newton's method from a start. The first rows of V and W stay fixed, or those of `rows`. */
export function refineEigenpencil(
  a: Matrix,
  b: Matrix,
  start: Eigenpencil,
  options: BlockOptions = {},
): Eigenpencil & BlockProgress {
  return finish<Eigenpencil>(
    {
      name: "refineEigenpencil",
      shapes: [
        [a, b],
        [start.v, start.w],
        [start.x, start.y],
      ],
      unknowns: 2 * start.v.re.length,
      maxSteps: 100,
      iterates: (settings) => eigenpencilIterates(a, b, start, settings),
      residual: (pencil) => pencilResidual(a, b, pencil),
    },
    options,
  );
}
