import { readPolynomialFile } from "@rootsmith/formats";
import {
  intersect,
  type Box,
  type IntersectOptions,
  type IntersectResult,
  type PlaneFunctionInput,
} from "@rootsmith/resultant-bivariate";
import { listOf, parseList, parseNumber } from "../flags.ts";
import { formatBound, printedRadius } from "../printed-bound.ts";
import { solverCommand } from "../solver.ts";
import { counted, formatTable } from "../table.ts";

interface IntersectFlags extends Pick<IntersectOptions, "variables" | "maxCells" | "verify"> {
  readonly box: string[];
}

const MOST_REGIONS_SHOWN = 20;

const formatBox = (box: Box): string =>
  box.map((side) => `[${side.map((end) => Number(end.toPrecision(8))).join(", ")}]`).join(" × ");

function formatFactor({ variables, terms }: NonNullable<IntersectResult["commonFactor"]>): string {
  const [leading] = terms[terms.length - 1];
  const parts = terms.toReversed().map(([c, powers]) => {
    const names = powers.flatMap((n, v) => (n === 0 ? [] : n === 1 ? variables[v] : `${variables[v]}^${n}`));
    const size = Number(Math.abs(c / leading).toPrecision(12));
    return `${c / leading < 0 ? "-" : "+"} ${[...(size === 1 && names.length > 0 ? [] : [size]), ...names].join("*")}`;
  });
  return parts.join(" ").slice(2);
}

function report({
  points,
  curves,
  unresolved,
  status,
  proved,
  variables,
  commonFactor,
}: IntersectResult): string {
  const table = formatTable(
    [...variables, "multiplicity", "proved radius", "on an edge"].map((title) => ({ title })),
    points.map(({ x, y, multiplicity, radius, onBoundary }) => [
      String(x),
      String(y),
      String(multiplicity ?? "unknown"),
      radius === undefined ? "none" : printedRadius(x, y, radius),
      onBoundary ? "yes" : "",
    ]),
  );
  const verdict = proved
    ? " There is provably no other."
    : status === "complete"
      ? " That there is no other is not proved."
      : "";
  const vague = points.reduce((widest, { uncertainty = 0 }) => Math.max(widest, uncertainty), 0);
  const lines = [
    `${counted(points.length, "isolated common zero")}.${verdict}`,
    ...(vague > 0
      ? [`Rounding leaves the points without a proof uncertain by up to ${formatBound(vague)}.`]
      : []),
    ...curves.map(
      ({ box, arcs }) =>
        `Both functions vanish ${arcs.length > 0 ? "along a curve in" : "on all of"} ${formatBox(box)}.`,
    ),
    ...(commonFactor ? [`Their common factor is ${formatFactor(commonFactor)}.`] : []),
    ...unresolved.slice(0, MOST_REGIONS_SHOWN).map((box) => `Unresolved: ${formatBox(box)}`),
    ...(unresolved.length > MOST_REGIONS_SHOWN ? ["--json lists the other unresolved regions."] : []),
  ];
  return `${points.length > 0 ? table : ""}${lines.join("\n")}\n`;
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
    [await readInput(f, readPolynomialFile), await readInput(g, readPolynomialFile)].map(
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
  table: report,
  csv: ({ points }) => [
    ["x", "y", "multiplicity", "certified", "radius"],
    ...points.map(({ x, y, multiplicity, certified, radius }) => [
      x,
      y,
      multiplicity ?? "",
      String(certified),
      radius ?? "",
    ]),
  ],
  shortfall: ({ unresolved }) =>
    unresolved.length === 0
      ? undefined
      : `The answer is incomplete, with ${counted(unresolved.length, "region")} left. Search there with a smaller --box, or raise --max-cells.`,
});
