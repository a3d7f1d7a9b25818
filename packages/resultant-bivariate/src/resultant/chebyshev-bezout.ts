import { pointOf } from "@rootsmith/basis-roots/internal";
import {
  UNIT_ROUNDOFF,
  addScaled,
  block,
  largestPart,
  singularValues,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import {
  RootsmithError,
  optionsChecker,
  type Chosen,
  type Slots,
  type StrategyOf,
} from "@rootsmith/strategy";
import { filledSlots, strategyOfStage } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { newtonStep, tangentAt } from "../newton.ts";
import { planeSearchStage, type Finding, type PlaneProblem, type PlaneSearch } from "../problem.ts";
import { around, clamped, halfWidth } from "../rectangles.ts";
import { fitArray, transposed } from "./arrays.ts";
import { THESIS, bezoutInterpolation, type ArrayPair, resultantStage } from "./resultants.ts";
import {
  backSubstitute,
  inclusionDisk,
  resultantQz,
  backSubstitutionStage,
  eigenvalueFilterStage,
  resultantEigenStage,
} from "./stages.ts";

/** The stages of {@link chebyshevBezout}. */
export interface BezoutStages {
  readonly resultant: StrategyOf<typeof resultantStage>;
  readonly "resultant-eigen": StrategyOf<typeof resultantEigenStage>;
  readonly "eigenvalue-filter": StrategyOf<typeof eigenvalueFilterStage>;
  readonly "back-substitution": StrategyOf<typeof backSubstitutionStage>;
}

/** Options of {@link chebyshevBezout}. */
export interface BezoutOptions extends Chosen<BezoutStages> {
  /** Whether Newton's method on the given functions follows. Default true; false is the method as published. */
  readonly polish?: boolean | undefined;
}

export const BEZOUT_SLOTS: Slots<BezoutStages> = {
  resultant: resultantStage,
  "resultant-eigen": resultantEigenStage,
  "eigenvalue-filter": eigenvalueFilterStage,
  "back-substitution": backSubstitutionStage,
};

const LARGEST_PENCIL = 3000;
const NEWTON_STEPS = 60;

const checkOptions = /* @__PURE__ */ optionsChecker("chebyshevBezout", {
  polish: /* @__PURE__ */ v.boolean("true or false"),
  .../* @__PURE__ */ Object.fromEntries(
    ["resultant", "resultant-eigen", "eigenvalue-filter", "back-substitution"].map((name) => [
      name,
      strategyOfStage(name),
    ]),
  ),
});

/** The size of the pencil with y hidden; Infinity if there is no x to eliminate. */
function pencilSize({ p, q }: ArrayPair): number {
  const n = Math.max(p.length, q.length) - 1;
  return n === 0 ? Infinity : n * (p[0].length + q[0].length - 2);
}

/** Drops the top coefficients, and the trailing rows and columns, that decaying series leave at rounding level. */
function trimmed(coefficients: readonly Matrix[]): Matrix[] {
  const level = 2 * UNIT_ROUNDOFF * Math.max(...coefficients.map(largestPart));
  const kept = coefficients.slice(
    0,
    Math.max(1, coefficients.findLastIndex((a) => largestPart(a) > level) + 1),
  );
  const edge = (a: Matrix, n: number): number =>
    Math.max(largestPart(block(a, n - 1, 0, 1, n)), largestPart(block(a, 0, n - 1, n, 1)));
  let size = kept[0].rows;
  while (size > 1 && kept.every((a) => edge(a, size) <= level)) size--;
  return kept.map((a) => block(a, 0, 0, size, size));
}

/** Whether the matrix is singular at two arbitrary y, as it is for all y if the polynomials share a factor. */
export function isSingular(coefficients: readonly Matrix[]): boolean {
  return [0.9371, 2.1713].every((angle) => {
    const sum = zeros(coefficients[0].rows, coefficients[0].cols);
    coefficients.forEach((a, k) => {
      addScaled(sum, a, Math.cos(k * angle), 0);
    });
    const values = singularValues(sum);
    return values[values.length - 1] <= 1e-13 * Math.max(1, values[0]);
  });
}

/** Where Newton's method leads from a candidate, if to a zero in the box. Slow convergence marks a multiple one. */
function refine({ f, g, box }: PlaneProblem, [x, y]: readonly [number, number]): Finding[] {
  const [hx, hy] = [halfWidth(box, 0), halfWidth(box, 1)];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [a, b] = [tangentAt(f, box, x, y), tangentAt(g, box, x, y)];
    const [aNoise, bNoise] = [a, b].map(
      ({ noise, dx, dy }) => 4 * noise + UNIT_ROUNDOFF * (Math.abs(dx) * hx + Math.abs(dy) * hy),
    );
    const det = Math.abs(a.dx * b.dy - a.dy * b.dx);
    if (Math.abs(a.value) <= aNoise && Math.abs(b.value) <= bNoise) {
      const blur =
        Math.max(
          (Math.abs(b.dy) * aNoise + Math.abs(a.dy) * bNoise) / hx,
          (Math.abs(b.dx) * aNoise + Math.abs(a.dx) * bNoise) / hy,
        ) / det;
      const simple = blur < 1e-9 && step < 15;
      const radius = simple ? 4 * blur : 1e-7;
      return [
        {
          kind: simple ? "zero" : "blob",
          box: around(x, y, radius * hx, radius * hy),
          points: [[x, y]],
          ...(simple ? { multiplicity: 1 } : { tentative: true }),
        },
      ];
    }
    const [dx, dy] = newtonStep(a, b);
    if (!(Math.abs(dx) < hx && Math.abs(dy) < hy)) break;
    [x, y] = clamped(box, x - dx, y - dy);
  }
  return [];
}

/**
 * The hidden-variable resultant method: one Chebyshev array for each function, their resultant matrix in y, its
 * eigenvalues, and x by back-substitution. It costs O(n⁶) at degree n, and can square a zero's condition number, so it may
 * lose zeros that lie close together. It assumes isolated zeros.
 */
export function chebyshevBezout(options: BezoutOptions = {}): PlaneSearch {
  checkOptions(options);
  const { polish = true, ...chosen } = options;
  const {
    resultant = bezoutInterpolation(),
    "resultant-eigen": eigen = resultantQz(),
    "eigenvalue-filter": filter = inclusionDisk(),
    "back-substitution": recovery = backSubstitute(),
  } = filledSlots("chebyshevBezout", BEZOUT_SLOTS, chosen) ?? {};
  return {
    id: "chebyshev-bezout",
    stage: planeSearchStage,
    summary: "Common zeros from the eigenvalues of a hidden-variable resultant.",
    reference: THESIS,
    settings: options,
    uses: { resultant, "resultant-eigen": eigen, "eigenvalue-filter": filter, "back-substitution": recovery },
    run(problem, context) {
      const { box } = problem;
      const straight = { p: fitArray(problem.f, box), q: fitArray(problem.g, box) };
      const turned = { p: transposed(straight.p), q: transposed(straight.q) };
      if (
        [straight.p, straight.q].some(
          (array) => array.length * array[0].length === 1 && Math.abs(array[0][0]) > 0.5,
        )
      )
        return { found: [], unresolved: [] };
      const swapped = pencilSize(turned) < pencilSize(straight);
      const pair = swapped ? turned : straight;
      const size = pencilSize(pair);
      if (size === Infinity) return { found: [], unresolved: [box] };
      if (size > LARGEST_PENCIL) {
        throw new RootsmithError(
          "unsuitable-method",
          `chebyshev-bezout would need a pencil of size ${size}; the limit is ${LARGEST_PENCIL}. Use a smaller box, or the default method.`,
        );
      }
      const coefficients = trimmed(context.run(resultant, pair));
      const ys = context.run(filter, { coefficients, values: context.run(eigen, coefficients) });
      const found = context.run(recovery, { ...pair, ys, generous: polish }).flatMap(([s, t]): Finding[] => {
        context.step();
        const [x, y] = [pointOf(box[0], box[1], swapped ? t : s), pointOf(box[2], box[3], swapped ? s : t)];
        if (polish) return refine(problem, [x, y]);
        return [
          {
            kind: "zero",
            box: around(x, y, 1e-9 * halfWidth(box, 0), 1e-9 * halfWidth(box, 1)),
            points: [[x, y]],
            multiplicity: 1,
          },
        ];
      });
      // Series that decay make the matrix nearly singular too, so only for polynomials does this show a common factor.
      const doubtful =
        Math.max(...problem.f.degrees, ...problem.g.degrees) < Infinity && isSingular(coefficients);
      if (doubtful) context.note("the resultant is singular, so the zeros may not be isolated");
      return { found, unresolved: [], bare: !polish, doubtful };
    },
  };
}
