// The result of intersect for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { Box, IntersectResult } from "@rootsmith/resultant-bivariate";
import { formatBound, printedRadius } from "./printed-bound.ts";
import { counted, tableOf, type Report } from "./report.ts";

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

export function intersectReport({
  points,
  curves,
  unresolved,
  status,
  proved,
  box: searched,
  variables,
  commonFactor,
}: IntersectResult): Report {
  const table = tableOf(
    [...variables, "multiplicity", "proved radius", "on an edge"],
    points.map(({ x, y, multiplicity, radius, onBoundary }) => [
      String(x),
      String(y),
      String(multiplicity ?? "unknown"),
      radius === undefined ? "none" : printedRadius(x, y, radius),
      onBoundary ? "yes" : "",
    ]),
  );
  const verdict = proved
    ? ` There is provably no other. The box is ${formatBox(searched)}.`
    : status === "complete"
      ? ` That there is no other in ${formatBox(searched)} is not proved.`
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
  return [...table, ...lines];
}

export const intersectCsv = ({ points }: IntersectResult): CsvCell[][] => [
  ["x", "y", "multiplicity", "certified", "radius"],
  ...points.map(({ x, y, multiplicity, certified, radius }) => [
    x,
    y,
    multiplicity ?? "",
    String(certified),
    radius ?? "",
  ]),
];

export const intersectShortfall = ({ unresolved }: IntersectResult): string | undefined =>
  unresolved.length === 0
    ? undefined
    : `The answer is incomplete, with ${counted(unresolved.length, "region")} left. Search there with a smaller --box, or raise --max-cells.`;
