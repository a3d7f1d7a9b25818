import * as agcd from "@rootsmith/agcd";
import { expect, it } from "vitest";
import { caseOf, expectRefusal, expectRelative } from "./support.ts";

const { gcd, nearestConsistentSystem, weierstrassGn, weierstrassSimplified, weierstrassQuadratic } = agcd;
const minimisers = [weierstrassGn(), weierstrassQuadratic(), agcd.weierstrassCg()];
const runs = [
  ...[
    "weierstrass-low-support-gn",
    "weierstrass-monic",
    "consistent-system-gn",
    "consistent-system-gn-full-basis",
  ].flatMap((id) => minimisers.map((method) => [id, method.id, method])),
  ...["weierstrass-low-support-simplified", "consistent-system-simplified"].map((id) => [
    id,
    "its iteration",
    weierstrassSimplified(),
  ]),
];

it.each(runs)("%s by %s", (id, _, method) => {
  const { input, expected } = caseOf(id);
  const { polynomials, supports, start } = input;
  const options = supports
    ? { start: start.map((z) => [z]), bases: supports.map((powers) => powers.map((k) => [k])) }
    : { start, basis: input.basisExponents };
  const result = nearestConsistentSystem(polynomials, { ...options, method });
  expect(result).toMatchObject({ field: "real", converged: true });
  expectRelative(result.distance ** 2, expected.distanceSquared, 1e-8);
  expectRelative(result.residual, expected.residualNorm, 1e-6);
  result.roots.flat().forEach((x, i) => expect(Math.abs(x - expected.roots.flat()[i])).toBeLessThan(1e-8));
  if (method.id !== "weierstrass-cg") expect(result.steps).toBeLessThanOrEqual(15);
  if (supports)
    expectRelative(
      gcd(polynomials, { supports, start, method }).distance ** 2,
      expected.distanceSquared,
      1e-8,
    );
});

it.each(minimisers)("$id takes analytic functions", (method) => {
  const result = nearestConsistentSystem(["sin(z) - 0.5", "cos(z) - 0.87"], {
    start: [[0.4]],
    basis: ["1"],
    method,
  });
  const z = Math.atan2(0.5, 0.87);
  expect(result.roots[0][0]).toBeCloseTo(z, 10);
  expect(result.changes.flat()).toEqual([
    expect.closeTo(0.5 - Math.sin(z), 10),
    expect.closeTo(0.87 - Math.cos(z), 10),
  ]);
  expectRelative(result.distance ** 2, caseOf("consistent-system-analytic").expected.distanceSquared, 1e-10);
});

it("Newton's method converges quadratically at a large complex distance", () => {
  const solve = (method) =>
    nearestConsistentSystem(["z^2 + 1", "z^3 - 2z + i"], {
      start: [["0.2+0.6i"]],
      basis: ["1", "z", "z^2"],
      method,
    });
  const [newton, gauss] = [weierstrassQuadratic(), weierstrassGn({ maxSteps: 1000 })].map(solve);
  expectRelative(newton.distance, gauss.distance, 1e-10);
  expect(newton.steps).toBeLessThan(10);
});

it("takes callbacks, and refuses what it cannot use", () => {
  const line =
    (c) =>
    ([z]) => ({ value: { re: z.re - c, im: z.im }, gradient: [{ re: 1, im: 0 }] });
  const options = { start: [[0]], basis: [[0]] };
  expect(nearestConsistentSystem([line(1), line(2)], options).roots[0][0]).toBeCloseTo(1.5, 12);
  expectRefusal(
    () => nearestConsistentSystem([line(1), line(2)], { ...options, method: weierstrassQuadratic() }),
    "unsuitable-method",
    /hessian/,
  );
  expectRefusal(
    () => nearestConsistentSystem(["x", "x - 1"], { ...options, method: agcd.stln() }),
    "unsuitable-method",
    /GCDs only/,
  );
  expectRefusal(() => nearestConsistentSystem([() => 1, "x"], options), "invalid-input", /callback/);
  expectRefusal(() => nearestConsistentSystem(["x"], options), "invalid-input", /more functions/);
  expectRefusal(() => nearestConsistentSystem(["x", "x"]), "invalid-input", /needs start/);
  expectRefusal(
    () => nearestConsistentSystem(["x", "x"], { start: [[1], [1]], basis: ["1", "x"] }),
    "invalid-input",
    /coincide/,
  );
});
