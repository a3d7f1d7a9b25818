import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { completenessStage, type Rectangle } from "../problem.ts";
import {
  around,
  centerOf,
  halfWidth,
  hull,
  isAtResolution,
  meet,
  pushQuarters,
  localSize,
  widened,
} from "../rectangles.ts";
import { Enclosure, SLACK, needsEnclosures } from "./enclosure.ts";

/** Options of {@link verifyComplete}. */
export interface VerifyOptions {
  /** The budget. Default 100,000. */
  readonly maxCells?: number | undefined;
}

/** Local sizes: at which one that touches a tangency or a curve is let go, and any other is left. */
const EXCUSED_SIZE = 2 ** -8;
const LEAST_SIZE = 2 ** -36;

const checkOptions = /* @__PURE__ */ optionsChecker("verifyComplete", {
  maxCells: /* @__PURE__ */ wholeNumber(1),
});

/** Whether the mean-value form of f, of g or of a row of Y·(f, g) shows that the box has no zero. */
function meanValueExcludes(over: Enclosure, at: Enclosure, y: readonly number[], box: Rectangle): boolean {
  const [cx, cy] = centerOf(box);
  const rx = Math.max(box[1] - cx, cx - box[0]);
  const ry = Math.max(box[3] - cy, cy - box[2]);
  at.load(around(cx, cy), false);
  const excludes = (a: number, b: number): boolean => {
    const alongX = (Math.abs(over.center(1, a, b)) + over.spread(1, a, b)) * rx;
    const alongY = (Math.abs(over.center(2, a, b)) + over.spread(2, a, b)) * ry;
    return Math.abs(at.center(0, a, b)) > (at.spread(0, a, b) + alongX + alongY) * (1 + SLACK);
  };
  return excludes(y[0], y[1]) || excludes(y[2], y[3]) || excludes(1, 0) || excludes(0, 1);
}

/**
 * Proves that the certified zeros are the only ones, by subdivision in interval arithmetic. A box is done when an
 * enclosure shows that it has no zero, or when (f, g) is one-to-one on it together with a certified zero.
 */
export function verifyComplete(options: VerifyOptions = {}): StrategyOf<typeof completenessStage> {
  checkOptions(options);
  const { maxCells = 100_000 } = options;
  return {
    id: "verify-complete",
    stage: completenessStage,
    summary: "Proves in interval arithmetic that the rest of the box has no common zero.",
    reference: "Neumaier, 1990, Interval methods for systems of equations",
    settings: options,
    unsuitable: needsEnclosures,
    run(problem, context) {
      const [over, at] = [new Enclosure(problem), new Enclosure(problem)];
      const y = [0, 0, 0, 0];
      const [queue, left]: Rectangle[][] = [[problem.box], []];
      // Each group of four boxes inherits the known places near its parent.
      const nearby = [{ certified: problem.certified, excused: problem.excused }];
      let [done, excusedAny] = [0, false];
      for (; done < queue.length && done < maxCells; done++) {
        const box = queue[done];
        context.step();
        if (done % 1024 === 1023) context.progress(done, Math.min(queue.length, maxCells));
        if (over.loadRow(0, box, true) || over.loadRow(1, box, true)) continue;
        over.invert(y);
        if (meanValueExcludes(over, at, y, box)) continue;
        const reach = widened(box, halfWidth(box, 0), halfWidth(box, 1));
        const known = nearby[(done + 3) >> 2];
        const certified = known.certified.filter((zero) => meet(zero, reach));
        if (certified.length > 0 && over.isInjective(y)) {
          over.load(hull(box, certified.find((zero) => meet(zero, box)) ?? certified[0]), true);
          if (over.isInjective(y)) continue;
        }
        const excused = known.excused.filter((place) => meet(place, reach));
        const size = localSize(box, problem.box);
        if (excused.length > 0 && size < EXCUSED_SIZE) excusedAny = true;
        else if (size < LEAST_SIZE || isAtResolution(box)) left.push(box);
        else {
          pushQuarters(queue, box);
          nearby.push({ certified, excused });
        }
      }
      if (done < queue.length) context.note(`the budget of ${maxCells} boxes ran out`);
      const rest = left.concat(queue.slice(done));
      return { proved: rest.length === 0 && !excusedAny, left: rest };
    },
  };
}
