import { identity, subtract } from "@rootsmith/core-linalg";
import { iterateStage, type Approximations, type PointsProblem } from "@rootsmith/root-iteration";
import { companionMatrix } from "@rootsmith/root-iteration/internal";
import { RootsmithError, pipeline, type Pipeline, type StrategyOf } from "@rootsmith/strategy";
import { extractStage, rangeStage, signStage } from "../stages.ts";
import { subspaceRoots } from "./extract.ts";
import { projectorOn } from "./projectors.ts";
import { PAN, cardinalSign } from "./sign.ts";

/** The stages of a splitting. `range` serves the default `extract`. */
export interface SplitStages {
  readonly sign: StrategyOf<typeof signStage>;
  readonly range: StrategyOf<typeof rangeStage>;
  readonly extract: StrategyOf<typeof extractStage>;
}

/** The eigenvalues of each half take O(n³): some seconds at this degree. */
export const MAX_DEGREE = 1024;
/** The imaginary axis, then lines through 0 at these angles to it. */
const TURNS = [0, 0.3, 1.1];

/**
 * All roots, as two eigenproblems: one for each side of the imaginary axis (Pan's algorithm 6.1). If a root is
 * on the axis, the line is turned. It ignores the starting points, and is slower than any iteration.
 */
export const cardinalSplit: Pipeline<"iterate", PointsProblem, Approximations, SplitStages> =
  /* @__PURE__ */ pipeline(
    {
      id: "cardinal-split",
      stage: iterateStage,
      summary: "Splits the roots at the imaginary axis by the matrix sign function, and solves each half.",
      reference: PAN,
      unsuitable: ({ polynomial }) =>
        polynomial.degree > MAX_DEGREE ? `its limit is degree ${MAX_DEGREE}.` : undefined,
    },
    { sign: signStage, range: rangeStage, extract: extractStage },
    ({ sign = cardinalSign(), range, extract = subspaceRoots({ range }) }: Partial<SplitStages>) => ({
      uses: { sign, range: extract.uses?.range, extract },
      run({ polynomial }, context) {
        const { degree } = polynomial;
        const { matrix: companion, logScales } = companionMatrix(polynomial);
        for (const turn of TURNS) {
          if (turn > 0) context.note(`the line met a root, and was turned by ${turn}`);
          const right = projectorOn(
            { polynomial, companion, logScales },
            [{ point: { re: 0, im: 0 }, normal: { re: Math.cos(turn), im: Math.sin(turn) } }],
            sign,
            context,
          );
          if (!right) continue;
          const left = { projector: subtract(identity(degree), right.projector), rank: degree - right.rank };
          const roots = [left, right].flatMap((side) =>
            side.rank > 0 ? context.run(extract, { ...side, polynomial, companion, logScales }) : [],
          );
          return {
            re: Float64Array.from(roots, (z) => z.re),
            im: Float64Array.from(roots, (z) => z.im),
            converged: new Uint8Array(degree).fill(1),
          };
        }
        throw new RootsmithError(
          "no-convergence",
          "cardinal-split found no line that splits the roots. Use another solver.",
        );
      },
    }),
  );
