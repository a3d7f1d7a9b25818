// The free motion of M·q″ + C·q′ + K·q = 0.
import {
  addScaledColumns,
  block,
  complexProduct,
  conditionEstimate,
  entry,
  fromRows,
  multiply,
  normalizeColumns,
  scale,
  solve,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { isFiniteMatrix, timesReal } from "@rootsmith/core-linalg/internal";
import { RootsmithError, createContext } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { stacked } from "../solvents/algebra.ts";
import { checkFields, mapWithProgress, readColumn, readQuadratic, readReals } from "./input.ts";

import {
  pipeline,
  type CallOptions,
  type Context,
  type Pipeline,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import { selectMethod } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { naturalScale } from "../measure/evaluate.ts";
import { denseProblem, eigensolverStage, type Eigensolver } from "../problem.ts";
import { numberListShape } from "../shapes.ts";
import { polyeigAuto } from "../solvers/auto.ts";
import { wantedPairs } from "../solvers/listing.ts";

/** A real quadratic, its state at time 0, and the times that are wanted. */
export interface FreeMotion {
  readonly quadratic: MatrixPolynomial;
  readonly position: Matrix;
  readonly velocity: Matrix;
  readonly times: readonly number[];
}

/** Takes a quadratic, a position and a velocity, and gives the positions at the given times. */
export const odeResponseStage: Stage<"ode-response", FreeMotion, number[][]> = {
  family: "eigenvalues",
  name: "ode-response",
  shape: ({ position, times }) => v.pipe(v.array(numberListShape(position.rows)), v.length(times.length)),
};

/** The slot of {@link modalResponse}. */
export interface ResponseStages {
  readonly eigensolver: Eigensolver;
}

/** Past this condition number of the modes, their sum would lose more than seven digits. */
const WORST_MODES = 1e7;

function refusal(why: string): RootsmithError {
  return new RootsmithError("unsuitable-method", `odeResponse cannot take this input: ${why}`);
}

function sumOfModes(
  { quadratic, position, velocity, times }: FreeMotion,
  eigensolver: Eigensolver,
  context: Context,
): number[][] {
  const n = quadratic.size,
    gamma = naturalScale(quadratic),
    problem = denseProblem(quadratic);
  const { values: eigenvalues, right: shapes } = wantedPairs(
    problem,
    context.run(eigensolver, problem),
    context,
  );
  if (eigenvalues.length < 2 * n) throw refusal("the mass matrix is singular.");
  const rates = zeros(n, 2 * n, true);
  addScaledColumns(
    rates,
    shapes,
    eigenvalues.map((z) => timesReal(z, 1 / gamma)),
  );
  const states = normalizeColumns(stacked([shapes, rates]));
  if (!(conditionEstimate(states, { context }) <= WORST_MODES))
    throw refusal("its modes are not independent, as with critical damping or an undamped rigid motion.");
  const shares = solve(states, stacked([position, scale(velocity, 1 / gamma)]), { context });
  const modes = block(states, 0, 0, n, 2 * n);
  return mapWithProgress(times, context, (time) => {
    const weights = eigenvalues.map(({ re, im }, j) => [
      complexProduct(
        entry(shares, j, 0),
        timesReal({ re: Math.cos(im * time), im: Math.sin(im * time) }, Math.exp(re * time)),
      ),
    ]);
    const motion = multiply(modes, fromRows(weights));
    if (!isFiniteMatrix(motion))
      throw new RootsmithError("limit-exceeded", `The motion overflows at time ${time}.`);
    return Array.from(motion.re);
  });
}

/** The default method of `odeResponse`. */
export const modalResponse: Pipeline<"ode-response", FreeMotion, number[][], ResponseStages> =
  /* @__PURE__ */ pipeline<"ode-response", FreeMotion, number[][], ResponseStages>(
    { id: "ode-response", stage: odeResponseStage, summary: "The free motion as a sum of all modes." },
    { eigensolver: eigensolverStage },
    ({ eigensolver = polyeigAuto() }) => ({
      uses: { eigensolver },
      run: (motion, context) => sumOfModes(motion, eigensolver, context),
    }),
  );

/**
 * The free motion q(t) of a real system from its position and velocity at t = 0, one list to each time, as a sum of
 * modes at O(n²) each. It refuses a singular mass, and modes that are not independent, as at critical damping.
 */
export function odeResponse(
  input: MatrixPolynomialInput,
  options: CallOptions<StrategyOf<typeof odeResponseStage>, ResponseStages> & {
    readonly position: ArrayLike<number>;
    /** Default 0. */
    readonly velocity?: ArrayLike<number> | undefined;
    readonly times: ArrayLike<number>;
  },
): { positions: number[][] } {
  checkFields("odeResponse", options, ["position", "velocity", "times"]);
  const method = selectMethod("odeResponse", modalResponse, options);
  const context = createContext(options);
  const quadratic = readQuadratic("odeResponse", input, context),
    n = quadratic.size;
  if (!quadratic.real) throw refusal("the coefficients are not real.");
  const position = readColumn(readReals(options.position, "position"), n, "position");
  const velocity = readColumn(readReals(options.velocity ?? new Float64Array(n), "velocity"), n, "velocity");
  const times = readReals(options.times, "times");
  return { positions: context.run(method, { quadratic, position, velocity, times }) };
}
