// The stages that find and prove the common zeros of two functions. A point (x, y) is judged as x + iy.
import type { Complex } from "@rootsmith/core-linalg";
import {
  completenessStage,
  contactStage,
  intersectPipeline,
  intersectStage,
  planeSearchStage,
  zeroProofStage,
  type IntersectProblem,
  type PlaneProblem,
  type Rectangle,
} from "@rootsmith/resultant-bivariate";
import { contract, faultOf, through, type Case, type Contract, type Judging } from "../contract.ts";
import { oneToOne, within } from "../measures.ts";

/** Of the size of the box. A tangency is found to the square root of the accuracy of a crossing. */
const TOLERANCE = 1e-6;
/** The reference is itself rounded, so it may lie so far outside a proved box. */
const ROUNDING = 1e-14;

const box = [
  [-2, 2],
  [-2, 2],
];

const cases = (): Case[] => [
  through(
    "a line and a circle",
    "intersect",
    ["x^2 + y^2 - 1", "3y - 4x", { box }],
    [
      [0.6, 0.8],
      [-0.6, -0.8],
    ],
  ),
  through(
    "two conics",
    "intersect",
    ["x^2 + y^2 - 1.25", "x y - 0.5", { box }],
    [
      [1, 0.5],
      [0.5, 1],
      [-1, -0.5],
      [-0.5, -1],
    ],
  ),
  through("a sine and a line", "intersect", ["y - sin(x)", "2y - 1", { box }], [["pi/6", 0.5]]),
];

const sizeOf = ({ box: [left, right, bottom, top] }: PlaneProblem): number =>
  Math.max(right - left, top - bottom);

const holds = ([left, right, bottom, top]: Rectangle, { re, im }: Complex, slack: number): boolean =>
  re >= left - slack && re <= right + slack && im >= bottom - slack && im <= top + slack;

/** The inner stages get the whole problem with their own fields added, so the default method can be run on it. */
const rightPoints = (problem: PlaneProblem, { context, given }: Judging): readonly Complex[] =>
  given ??
  context
    .run(intersectPipeline(), { ...(problem as IntersectProblem), certify: true, verify: true })
    .points.map(({ x, y }) => ({ re: x, im: y }));

export const intersectContracts = (): Contract[] => [
  contract(intersectStage, {
    verdict(problem, { points, status }, judging) {
      const verdict = oneToOne(
        points.map(({ x, y }) => ({ re: x, im: y })),
        rightPoints(problem, judging),
        within(TOLERANCE * sizeOf(problem)),
      );
      return status === "incomplete" && verdict.fault !== undefined
        ? { shortfall: "It leaves regions unresolved." }
        : verdict;
    },
    cases,
  }),
  contract(planeSearchStage, {
    verdict(problem, { found, unresolved }, judging) {
      const slack = TOLERANCE * sizeOf(problem);
      const lost = rightPoints(problem, judging).filter(
        (z) =>
          (problem.parts ?? [problem.box]).some((part) => holds(part, z, -slack)) &&
          !found.some(({ kind, box, points }) =>
            kind === "zero" ? points.some(([x, y]) => holds([x, x, y, y], z, slack)) : holds(box, z, slack),
          ),
      );
      if (lost.every((z) => unresolved.some((part) => holds(part, z, slack))))
        return lost.length > 0 ? { shortfall: "It leaves a zero unresolved." } : {};
      return { fault: "It misses a common zero." };
    },
    cases,
  }),
  contract(zeroProofStage, {
    verdict(problem, boxes, judging) {
      const right = rightPoints(problem, judging);
      const proved = boxes.filter((box) => box !== undefined);
      const isWrong = (box: Rectangle): boolean =>
        holds(problem.box, { re: box[0], im: box[2] }, 0) &&
        right.filter((z) => holds(box, z, ROUNDING * sizeOf(problem))).length !== 1;
      return {
        ...faultOf(proved.some(isWrong) && "One of its boxes does not hold exactly one zero."),
        shortfall: proved.length === 0 && boxes.length > 0 ? "It proves nothing." : undefined,
      };
    },
    variations: {
      "with points that are no zeros": (problem) => ({
        ...problem,
        points: problem.points.map(([x, y]): [number, number] => [x + 0.23, y - 0.11]),
      }),
    },
    cases,
  }),
  contract(completenessStage, {
    verdict(problem, { proved, left }, judging) {
      const open = [...problem.certified, ...problem.excused, ...(proved ? [] : left)];
      const isLost = (z: Complex): boolean =>
        !open.some((part) => holds(part, z, ROUNDING * sizeOf(problem)));
      return {
        ...faultOf(
          (proved || left.length > 0) &&
            rightPoints(problem, judging).some(isLost) &&
            "It rules out a part that holds a zero.",
        ),
        shortfall: proved || problem.excused.length > 0 ? undefined : "It proves nothing.",
      };
    },
    variations: {
      "with a zero missing": (problem) => ({ ...problem, certified: problem.certified.slice(1) }),
    },
    cases,
  }),
  contract(contactStage, {
    verdict(problem, { zeros, curves, unresolved }, judging) {
      if (curves.length > 0) return {};
      const verdict = oneToOne(
        zeros.map(({ point: [re, im] }) => ({ re, im })),
        rightPoints(problem, judging),
        within(TOLERANCE * sizeOf(problem)),
      );
      return unresolved.length > 0 && verdict.fault !== undefined
        ? { shortfall: "It leaves regions unresolved." }
        : verdict;
    },
    cases: () => [
      through("a tangency", "intersect", ["y - cos(x)", "y - 1", { box }], [[0, 1]]),
      through("curves that pass within 1e-18", "intersect", ["y - cos(x)", "y - 1 - 10^-18", { box }], []),
    ],
  }),
];
