// Every built-in strategy keeps its stage's contract, and every contract catches a wrong strategy and an idle one.
import { describe, expect, it } from "vitest";
import { boerschSupan } from "../../../examples/plugin.mjs";
import { builtInStrategies } from "../src/catalogue.ts";
import { aberth, checkConformance, gaussNewton, tropicalStarts } from "../src/index.ts";

const ALL = builtInStrategies().flatMap(({ strategies }) => strategies);
const labelOf = ({ stage }) => `${stage.family}/${stage.name}`;

it.each([...ALL, boerschSupan])("passes $id", (strategy) => {
  const { passed, checks } = checkConformance(strategy);
  expect(checks.filter(({ outcome }) => outcome === "failed")).toEqual([]);
  expect(passed).toBe(true);
});

const COUNTS = /^(?:rows|cols|degree|size|multiplicity|count|steps|converged|exponent|power|parameters)$/;

/** The same shape with other numbers. Counts and sizes stay. */
function distorted(value, key = "", place = 0) {
  if (COUNTS.test(key) || value === null) return value;
  if (typeof value === "number") return value * (1.3 + 0.2 * Math.sin(place + key.length)) + 0.17;
  if (typeof value === "bigint") return 2n * value + 1n;
  if (Array.isArray(value) || value instanceof Float64Array)
    return value.map((entry, k) => distorted(entry, key, place + k));
  if (typeof value !== "object" || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, distorted(part, name, place)]),
  );
}

const distortedForm = (form) =>
  Object.assign(Object.create(form), { matvec: (x) => form.matvec(x).map((y) => 1.01 * y) });
const scaled = (list, factor) => list?.map((x) => factor * x);

/** Where distorted numbers are harmless or out of reach: how to spoil the right output. */
const SPOILED = {
  "roots/scale": (right) => ({ ...right, variableExponent: 2000 }),
  "roots/starts": ({ re, im }) => ({ re: re.map(() => 1), im: im.map(() => 1) }),
  "roots/certify": (discs) => ({ ...discs, radius: scaled(discs.radius, 1e-6) }),
  "roots/validate": (radii) => scaled(radii, 1e-6),
  "roots/sharpen": (roots) =>
    roots.map((root) => ({ ...root, decimal: { ...root.decimal, re: String(root.re) } })),
  "gcd/degree": (degree) => degree + 1,
  "gcd/start": (guesses) =>
    guesses.map(({ divisor, cofactors }) => ({
      cofactors,
      divisor: { ...divisor, re: divisor.re.map(() => NaN) },
    })),
  "gcd/matrix": (right) => ({ ...right, matrix: distorted(right.matrix) }),
  "eigenvalues/matrix-scale": (right) => ({ ...right, logVariable: 2000 }),
  "eigenvalues/matrix-starts": ({ re, im }) => ({ re: re.map(() => 1), im: im.map(() => 1) }),
  "eigenvalues/count": (steps) => [...steps, 1],
  "eigenvalues/certify": (right) =>
    right && { ...right, discs: right.discs.map((disc) => ({ ...disc, radius: 1e-3 * disc.radius })) },
  "eigenvalues/locate": (rings) => rings.map((ring) => ({ ...ring, count: ring.count + 1 })),
  "low-rank/compress": distortedForm,
  "low-rank/hessenberg": distortedForm,
  "low-rank/reduction": (right) => ({ ...right, form: distortedForm(right.form) }),
  "intersect/completeness": () => ({ proved: true, left: [] }),
  "intersect/zero-proof": (boxes, { points }) =>
    points.map(([x, y]) => [x - 1e-9, x + 1e-9, y - 1e-9, y + 1e-9]),
};

const unmoved = (_, { points }) => ({ ...points, converged: new Uint8Array(points.re.length).fill(1) });

/** Where an output emptied of its numbers is not what doing nothing gives. */
const IDLE = {
  "roots/iterate": unmoved,
  "roots/refine": unmoved,
  "roots/certify": (discs) => ({ ...discs, radius: discs.radius.map(() => Infinity) }),
  "roots/reduce": (_, { polynomial }) => ({ power: 1, factors: [{ factor: polynomial, multiplicity: 1 }] }),
  "roots/isolate": (_, { points }) => points,
  "roots/structure": () => undefined,
  "roots/fit": (right, { roots }) => ({ ...right, roots }),
  "roots/validate": () => undefined,
  "roots/cluster": () => undefined,
  "gcd/refine": (_, { start }) => ({ ...start, steps: 0, converged: true }),
  "eigenvalues/polish": (_, { moving }) => moving,
  "eigenvalues/certify": () => undefined,
  "eigenvalues/deflate": (_, { pencil }) => ({ pencil, steps: { zero: [], infinite: [] } }),
  "intersect/contact": (_, { state }) => state,
  "intersect/completeness": (_, { box }) => ({ proved: false, left: [box] }),
  "intersect/zero-proof": (boxes) => boxes.map(() => undefined),
};

/** Lists without entries, and zeros for all other numbers but sizes. */
function emptied(value, key = "") {
  if (COUNTS.test(key)) return value;
  if (typeof value === "number") return 0;
  if (Array.isArray(value)) return [];
  if (value instanceof Float64Array) return value.map(() => 0);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  const parts = Object.entries(value).map(([name, part]) => [name, emptied(part, name)]);
  return Object.assign(
    Object.create(value),
    Object.fromEntries(parts),
    value.matvec && { matvec: (x) => x.map(() => 0) },
  );
}

describe.each([...new Map(ALL.toReversed().map((strategy) => [labelOf(strategy), strategy]))])(
  "the contract of %s",
  (label, base) => {
    const changed = (change) => ({
      ...base,
      id: "changed",
      run: (input, context) => change(base.run(input, context), input),
    });

    it("fails a wrong strategy", () => {
      const { checks } = checkConformance(changed(SPOILED[label] ?? ((right) => distorted(right))));
      expect(checks.map(({ outcome }) => outcome)).toContain("failed");
    });

    // To leave a problem unscaled is a sound scaling.
    it.skipIf(label.endsWith("scale"))("fails an idle strategy", () => {
      const idle =
        label === "low-rank/hessenberg"
          ? { ...base, ofAdjoint: false, run: (form) => form }
          : changed(IDLE[label] ?? ((right) => emptied(right)));
      expect(checkConformance(idle).passed).toBe(false);
    });
  },
);

const reasonsOf = (strategy) => checkConformance(strategy).checks.map(({ reason }) => reason);

it("fails a strategy that changes its input, differs from run to run, or has the wrong shape", () => {
  const after = (work) => ({
    ...aberth(),
    run: (input, context) => work(aberth().run(input, context), input),
  });
  let runs = 0;
  expect(reasonsOf(after((found, { points }) => ((points.re[0] = 7), found)))).toContain(
    "It changed its input.",
  );
  expect(reasonsOf(after((found) => ({ ...found, runs: runs++ })))).toContain("Two runs differ.");
  expect(reasonsOf({ ...tropicalStarts(), id: "listed", run: () => [{ re: 1, im: 0 }] })[0]).toMatch(
    /^listed .* roots\/starts: the field re/,
  );
});

it("tries a bare name in each family, and refuses one that no family has", () => {
  expect(checkConformance({ ...gaussNewton(), stage: { name: "refine" } }).passed).toBe(true);
  expect(() => checkConformance({ ...gaussNewton(), stage: { name: "refin" } })).toThrow(
    /Did you mean "refine"/,
  );
});
