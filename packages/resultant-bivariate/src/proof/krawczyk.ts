import { UNIT_ROUNDOFF, addDown, addUp } from "@rootsmith/interval";
import type { StrategyOf } from "@rootsmith/strategy";
import { zeroProofStage, type Rectangle } from "../problem.ts";
import { around, unitAt } from "../rectangles.ts";
import { Enclosure, SLACK, needsEnclosures } from "./enclosure.ts";

const ATTEMPTS = 5;

function prove(
  enclosure: Enclosure,
  box: Rectangle,
  point: readonly [number, number],
): Rectangle | undefined {
  const y = [0, 0, 0, 0];
  enclosure.load(around(point[0], point[1]), true);
  enclosure.invert(y);
  const steps = [0, 2].map(
    (p) => Math.abs(enclosure.center(0, y[p], y[p + 1])) + enclosure.spread(0, y[p], y[p + 1]),
  );
  let radii = steps.map(
    (step, axis) =>
      2 * step + 4 * UNIT_ROUNDOFF * Math.max(Math.abs(point[axis]), unitAt(box, axis, point[axis])),
  );
  for (let attempt = 0; attempt < ATTEMPTS && radii[0] + radii[1] < Infinity; attempt++) {
    const [rx, ry] = radii;
    const trial: Rectangle = [
      addDown(point[0], -rx),
      addUp(point[0], rx),
      addDown(point[1], -ry),
      addUp(point[1], ry),
    ];
    enclosure.load(trial, true);
    const image = steps.map(
      (step, row) =>
        (step + enclosure.defect(y, row, 0) * rx + enclosure.defect(y, row, 1) * ry) * (1 + SLACK),
    );
    // The trial box is a little wider than the radii, and the second test extends uniqueness to all of it.
    if (image[0] < rx && image[1] < ry && enclosure.isInjective(y)) return trial;
    radii = [8 * rx, 8 * ry];
  }
  return undefined;
}

/** Proves that a small box X about z holds exactly one zero: z − Y·F(z) + (I − Y·J(X))(X − z) lies strictly inside it. */
export function krawczyk(): StrategyOf<typeof zeroProofStage> {
  return {
    id: "krawczyk",
    stage: zeroProofStage,
    summary: "Proves in interval arithmetic that a small box holds exactly one common zero.",
    reference: "Krawczyk, 1969, Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken",
    unsuitable: needsEnclosures,
    run(problem, context) {
      const enclosure = new Enclosure(problem);
      return problem.points.map((point) => {
        context.step();
        return prove(enclosure, problem.box, point);
      });
    },
  };
}
