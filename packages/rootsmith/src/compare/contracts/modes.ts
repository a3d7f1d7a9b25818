// The whole methods of `modes` and `trackModes`.
import { distance } from "@rootsmith/core-linalg/internal";
import {
  modesPipeline,
  modesStage,
  trackModesPipeline,
  trackModesStage,
  type Mode,
} from "@rootsmith/matrix-polynomial";
import { contract, faultOf, through, type Contract } from "../contract.ts";

const TOLERANCE = 1e-8;

function isSame(mode: Mode | null, right: Mode | null): boolean {
  if (!mode || !right) return mode === right;
  const gaps = [
    distance(mode.eigenvalue, right.eigenvalue) / (2 * Math.PI),
    mode.hertz - right.hertz,
    mode.dampedHertz - right.dampedHertz,
    (mode.dampingRatio - right.dampingRatio) * right.hertz,
  ];
  return gaps.every((gap) => Math.abs(gap) <= TOLERANCE * right.hertz);
}

const areSame = (modes: readonly (Mode | null)[], right: readonly (Mode | null)[]): boolean =>
  modes.length === right.length && modes.every((mode, k) => isSame(mode, right[k]));

const diagonal = (a: number, b: number): number[][] => [
  [a, 0],
  [0, b],
];
const sprung = (k: number): object => ({
  mass: diagonal(1, 2),
  damping: diagonal(0.1, 0.3),
  stiffness: diagonal(k, 8),
});

export const modeContracts = (): Contract[] => [
  contract(modesStage, {
    verdict(problem, { modes, rigidCount }, { context }) {
      const right = context.run(modesPipeline(), problem);
      return faultOf(
        rigidCount !== right.rigidCount && `It counts ${rigidCount} rigid modes, not ${right.rigidCount}.`,
        !areSame(modes, right.modes) && "Its modes are not the structure's, in ascending order.",
      );
    },
    cases: () => [
      through("two damped modes", "modes", [sprung(1), { shapes: true }]),
      through("a rigid mode", "modes", [
        {
          mass: diagonal(1, 2),
          stiffness: [
            [3, -3],
            [-3, 3],
          ],
        },
      ]),
    ],
  }),
  contract(trackModesStage, {
    verdict(series, branches, { context }) {
      const right = context.run(trackModesPipeline(), series);
      return faultOf(
        (branches.length !== right.length || !branches.every((branch, b) => areSame(branch, right[b]))) &&
          "Its branches do not follow the shapes.",
      );
    },
    cases: () => [through("two branches that cross", "trackModes", [[1, 3, 9].map(sprung)])],
  }),
];
