import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { roots, zeros } from "../../src/index.ts";
import { cli } from "../cli/harness.ts";

const cases = JSON.parse(
  readFileSync(new URL("../../../basis-roots/test/cases/bases.json", import.meta.url), "utf8"),
);
const stayedInBasis = ({ trace }) => !trace[0].note.includes("powers");

it.each(
  cases.filter(
    (c) => c.problem === "interval-roots" || (c.problem === "hermite-roots" && !c.input.denominator),
  ),
)("$id", ({ input, expected, tolerance }) => {
  const result = input.hermite ? roots({ hermite: input.hermite }) : roots(input, { within: input.interval });
  expect([result.certificate, result.roots.length]).toEqual(["given", expected.roots.length]);
  result.roots.forEach(({ re, im }, k) =>
    expect(Math.hypot(re - [expected.roots[k]].flat()[0], im)).toBeLessThanOrEqual(tolerance.absolute),
  );
});

it("proves discs in each basis that hold the roots found through exact powers", () => {
  const number = fc.integer({ min: -999, max: 999 }).map((k) => k / 100 || 1);
  const scalar = fc.oneof(
    { weight: 12, arbitrary: number },
    { weight: 1, arbitrary: fc.tuple(number, number) },
  );
  let inBasis = 0;
  fc.assert(
    fc.property(fc.array(scalar, { minLength: 2, maxLength: 9 }), fc.nat(3), (c, form) => {
      const nodes = c.map((_, k) => `${k * k + k - 9}/7`);
      const interval = ["-1/3", 2];
      const taylor = [c.slice(0, 1), c.slice(1)];
      const p = [
        { chebyshev: c, interval },
        { bernstein: c, interval },
        { lagrange: { nodes, values: c } },
        { hermite: { nodes: nodes.slice(0, 2), taylor } },
      ][form];
      const [own, exact] = [roots(p), roots(p, { digits: 25 })];
      if (stayedInBasis(own)) inBasis++;
      expect(own.roots).toHaveLength(exact.roots.length);
      for (const z of own.roots) {
        const distance = Math.min(...exact.roots.map(({ re, im }) => Math.hypot(re - z.re, im - z.im)));
        expect(distance).toBeLessThanOrEqual(z.radius + 2e-16 * Math.hypot(z.re, z.im));
      }
    }),
    { numRuns: 200 },
  );
  expect(inBasis).toBeGreaterThan(140);
});

it("stays in Chebyshev's basis at degree 301", () => {
  const result = roots({ chebyshev: [...Array(301).fill(0), 1] });
  expect(stayedInBasis(result)).toBe(true);
  result.roots.forEach(({ re, im, radius }, k) => {
    expect(Math.hypot(re - Math.sin((Math.PI * (k - 150)) / 301), im)).toBeLessThanOrEqual(radius + 3e-16);
    expect(radius).toBeLessThan(1e-11);
  });
});

it("goes on through exact powers for a multiple root, and says so", () => {
  const result = roots({ lagrange: { nodes: [0, 1, 2, 4], values: [-27, -8, -1, 1] } });
  expect(result.roots).toMatchObject([{ re: 3, im: 0, multiplicity: 3 }]);
  expect(result.trace[0]).toMatchObject({
    strategy: "hermite-pencil",
    note: expect.stringContaining("through the powers"),
  });
  expect(roots({ lagrange: { nodes: ["i", "-i", 1], values: [-3, -3, -1] } }).roots).toMatchObject([
    { re: expect.closeTo(-Math.SQRT2, 14), im: 0 },
    { re: expect.closeTo(Math.SQRT2, 14), im: 0 },
  ]);
});

it("finds real zeros by the call and by the command", async () => {
  expect(zeros(Math.cos, { within: [0, 2] }).zeros).toEqual([{ re: Math.PI / 2, im: 0, multiplicity: 1 }]);
  expect((await cli(["zeros", "cos(x) - x", "--within", "-1,1"])).out).toContain("0.739085133215160");
  expect(() => zeros("x", { within: [0, 1], disc: { radius: 1 } })).toThrow(/not both/);
});
