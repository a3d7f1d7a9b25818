// The degree and the start that go with any strategy of the stage `matrix`.
import { singularValues } from "@rootsmith/core-linalg";
import { nullVector } from "../algebra/solve.ts";
import { highestDegree } from "../model/distance.ts";
import {
  degreeStage,
  startStage,
  type DegreeStrategy,
  type MatrixStrategy,
  type StartStrategy,
} from "../stages.ts";
import { fallingDegrees } from "../sylvester/matrix.ts";
import { ROUNDING_MARGIN } from "../sylvester/sweep.ts";

export function singularValueDegree(matrix: MatrixStrategy): DegreeStrategy {
  return {
    id: "singular-value-degree",
    stage: degreeStage,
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

export function nullVectorStart(matrix: MatrixStrategy): StartStrategy {
  return {
    id: "null-vector-start",
    stage: startStage,
    summary: "The factors that the matrix's smallest singular vector stands for.",
    unsuitable: (input) => matrix.unsuitable?.(input),
    run(input, context) {
      const built = context.run(matrix, input);
      return [built.factorization(nullVector(built.matrix, context).vector)];
    },
  };
}
