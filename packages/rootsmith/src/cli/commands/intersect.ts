import { readCurve } from "@rootsmith/formats/internal";
import { readDoubleScalar } from "@rootsmith/polynomial";
import {
  intersect,
  type IntersectOptions,
  type IntersectResult,
  type PlaneFunctionInput,
} from "@rootsmith/resultant-bivariate";
import { intersectCsv, intersectReport, intersectShortfall } from "../../report/intersect.ts";
import { listOf, parseList, parseNumber } from "../flags.ts";
import { solverCommand } from "../solver.ts";

interface IntersectFlags extends Pick<IntersectOptions, "variables" | "maxCells" | "verify"> {
  readonly box: string[];
}

export const command = solverCommand<IntersectFlags, PlaneFunctionInput[], IntersectResult>({
  configure: (command) => {
    command
      .argument("<f>", "a formula or an equation in two variables, a file, or - for standard input")
      .argument("<g>", "the second one")
      .requiredOption("--box <xmin,xmax,ymin,ymax>", "where to look, edges included", listOf(4))
      .option("--variables <a,b>", "the names of the two axes, if not x and y", parseList)
      .option("--max-cells <n>", "the budget of the search (default 200000)", parseNumber)
      .option("--verify", "try to prove that no zero is missing (default for formulas)")
      .option("--no-verify", "do not try");
  },
  read: async ([f, g], _flags, readInput) =>
    [await readInput(f, readCurve), await readInput(g, readCurve)].map(
      ({ polynomial }) => polynomial as PlaneFunctionInput,
    ),
  solve: ([f, g], { box, variables, maxCells, verify }, settings) =>
    intersect(f, g, {
      ...settings,
      box: [box.slice(0, 2), box.slice(2)],
      variables,
      maxCells,
      verify,
    } as IntersectOptions),
  compared: { call: "intersect", inputs: (functions) => functions },
  table: intersectReport,
  csv: intersectCsv,
  plot: ({ plotCurves }, result, { box }, [f, g]) => {
    const [x0, x1, y0, y1] = box.map((end) => readDoubleScalar(end, "--box").re);
    return plotCurves(f, g, result, {
      box: [
        [x0, x1],
        [y0, y1],
      ],
    });
  },
  shortfall: intersectShortfall,
});
