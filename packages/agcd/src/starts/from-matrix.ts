// The degree and the start that go with any strategy of the stage `matrix`.
import { singularValues } from "@rootsmith/core-linalg";
import { optionsChecker } from "@rootsmith/strategy";
import { strategyOfStage } from "@rootsmith/strategy/internal";
import { highestDegree } from "../model/distance.ts";
import { nullVector } from "../solvers/solve.ts";
import {
  degreeStage,
  startStage,
  type DegreeStrategy,
  type MatrixStrategy,
  type StartStrategy,
} from "../stages.ts";
import { fallingDegrees, sylvesterMatrix } from "../sylvester/matrix.ts";
import { ROUNDING_MARGIN } from "../sylvester/scan.ts";

/** The matrix that a strategy takes its answer from. */
export interface MatrixOptions {
  /** Default `sylvesterMatrix()`. */
  readonly matrix?: MatrixStrategy | undefined;
}

function matrixOf(id: string, options: MatrixOptions): MatrixStrategy {
  optionsChecker(id, { matrix: strategyOfStage("matrix") })(options);
  return options.matrix ?? sylvesterMatrix();
}

/** Proposes each degree at which the smallest singular value of a matrix allows a divisor. */
export function singularValueDegree(options: MatrixOptions = {}): DegreeStrategy {
  const matrix = matrixOf("singular-value-degree", options);
  return {
    id: "singular-value-degree",
    stage: degreeStage,
    settings: options,
    summary: "Rules out degrees by the singular values of one matrix for each.",
    unsuitable: ({ problem }) => matrix.unsuitable?.({ problem, degree: 1 }),
    run({ problem, tolerance, accept }, context) {
      const found = fallingDegrees(problem).find((degree) => {
        context.progress(highestDegree(problem) - degree, highestDegree(problem));
        context.step();
        const built = context.run(matrix, { problem, degree });
        const least = singularValues(built.matrix, { context }).at(built.matrix.cols - 1) ?? 0;
        return least <= built.sensitivity * (tolerance + ROUNDING_MARGIN) && accept({ degree });
      });
      return found ?? 0;
    },
  };
}

/** The factors that the smallest singular vector of a matrix stands for. */
export function nullVectorStart(options: MatrixOptions = {}): StartStrategy {
  const matrix = matrixOf("null-vector-start", options);
  return {
    id: "null-vector-start",
    stage: startStage,
    settings: options,
    summary: "The factors that the matrix's smallest singular vector stands for.",
    unsuitable: (input) => matrix.unsuitable?.(input),
    run(input, context) {
      const built = context.run(matrix, input);
      return [built.factorization(nullVector(built.matrix, context).vector)];
    },
  };
}
