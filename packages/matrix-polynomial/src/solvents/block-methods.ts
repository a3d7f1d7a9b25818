// The block iterations on the companion pencil, as methods for a solvent.
import { identity, multiply, zeros, type Matrix } from "@rootsmith/core-linalg";
import { MOST_UNKNOWNS, leftDivide, powersOf, solventPencil, stacked } from "./algebra.ts";
import {
  blockNewtonIterates,
  eigenpencilIterates,
  powerIterates,
  solventFromBlock,
} from "./block-iterates.ts";
import { extremeIteration } from "./extreme.ts";
import { iterativeMethod, type SolventIterationOptions } from "./iteration.ts";
import { MARCOS, type SolventMethod, type SolventProblem } from "./stage.ts";

function unlessSmall({ polynomial: { size, degree } }: SolventProblem, copies: number): string | undefined {
  const unknowns = copies * degree * size ** 2;
  return unknowns > MOST_UNKNOWNS
    ? `it takes at most ${MOST_UNKNOWNS} unknowns, not ${unknowns}.`
    : undefined;
}

/** The solvents that the states stand for, up to the first that stands for none. */
function* recovered<State>(
  states: Iterable<State>,
  solvent: (state: State) => Matrix | undefined,
): Generator<Matrix> {
  for (const state of states) {
    const x = solvent(state);
    if (!x) return;
    yield x;
  }
}

/** The block power method on the companion matrix, for the dominant or minimal solvent. */
export function blockPower(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "block-power",
      summary: "The block power method on the companion matrix, for the dominant or minimal solvent.",
      reference:
        "Dennis, Traub and Weber, 1971, On the matrix polynomial, lambda-matrix and block eigenvalue problems",
      ...extremeIteration((coefficients, context) => {
        const { a } = solventPencil(coefficients);
        const start = zeros(a.rows, coefficients[0].rows);
        for (let p = 0; p < start.re.length; p++) start.re[p] = context.random() - 0.5;
        return recovered(powerIterates(a, start, { context }), solventFromBlock);
      }),
    },
    options,
  );
}

/** Newton's method for a block eigenvalue of the companion pencil. */
export function blockNewton(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "block-newton",
      summary: "Newton's method for a block eigenvalue of the companion pencil.",
      reference: MARCOS,
      maxSteps: 100,
      unsuitable: (problem) => unlessSmall(problem, 1),
      iterates: ({ polynomial: { coefficients, degree } }, x, context) => {
        const { a, b } = solventPencil(coefficients);
        return recovered(
          blockNewtonIterates(a, b, { v: stacked(powersOf(x, degree)), x }, { context }),
          solventFromBlock,
        );
      },
    },
    options,
  );
}

/** Newton's method for an eigenpencil of the companion pencil. */
export function eigenpencilNewton(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "eigenpencil-newton",
      summary: "Newton's method for an eigenpencil of the companion pencil.",
      reference: MARCOS,
      maxSteps: 100,
      unsuitable: (problem) => unlessSmall(problem, 2),
      iterates: ({ polynomial: { coefficients, degree, size } }, x, context) => {
        const { a, b } = solventPencil(coefficients);
        const v = stacked(powersOf(x, degree));
        const states = eigenpencilIterates(a, b, { v, w: multiply(b, v), x, y: identity(size) }, { context });
        return recovered(states, (pencil) => leftDivide(pencil.y, pencil.x, { context }));
      },
    },
    options,
  );
}
