import { iterateStage, rootsStage } from "@rootsmith/root-iteration";
import { aberth, checkConformance, compare, gaussNewton, roots, weierstrass } from "rootsmith";
import { describe, expect, it } from "vitest";
import { boerschSupan } from "../../../examples/plugin.mjs";
import { builtInStrategies } from "../src/catalogue.ts";
import { cli, example, json } from "./cli/harness.ts";

const solver = (id, run, rest = {}) => ({ id, stage: iterateStage, summary: id, run, ...rest });
const lazy = solver("lazy", ({ points }) => ({ ...points, converged: new Uint8Array(points.re.length) }));
const statuses = ({ trials }) => trials.map(({ method, status }) => `${method} ${status}`);

it("goes on after a method that throws, hangs or declines", () => {
  const methods = [
    solver("throws", () => JSON.parse("{")),
    solver("hangs", () => {
      for (;;);
    }),
    solver("picky", lazy.run, { unsuitable: () => "it is odd." }),
    lazy,
    weierstrass(),
  ];
  const comparison = compare("roots", ["x^7 - x - 1"], { methods, timeLimit: 400 });
  expect(statuses(comparison)).toEqual([
    "throws failed",
    "hangs time-limit",
    "picky declined",
    "lazy ok",
    "weierstrass ok",
  ]);
  expect(comparison.trials.map((trial) => trial.reason)).toEqual([
    expect.stringMatching(/JSON/),
    expect.stringMatching(/ignored the time limit/),
    expect.stringMatching(/it is odd/),
    expect.stringMatching(/went on to aberth-dd/),
    undefined,
  ]);
  expect(comparison.trials[4].error).toBeLessThan(1e-14);
});

it("has a judge that trusts nothing in a result", () => {
  const claim = (id, values) => ({
    id,
    stage: rootsStage,
    summary: id,
    run: () => ({
      roots: values.map((re) => ({ re, im: 0, multiplicity: 1 })),
      certificate: "given",
      backwardError: 0,
    }),
  });
  const { trials } = compare("roots", ["x^2 - 1"], {
    methods: [claim("right", [-1, 1]), claim("doubled", [1, 1]), claim("off", [-1, 1.001])],
  });
  expect(trials.map((trial) => trial.error)).toEqual([0, 2, expect.closeTo(1e-3, 5)]);
});

it("measures a GCD's distance and an eigenvalue's backward error anew", () => {
  // The nearest pair has the common root −1, to first order, at the distance 1e-4/√3.
  const [first] = compare("gcd", [["x^2 - 1", "x^2 + 2.0001x + 1"], { degree: 1 }], {
    methods: [gaussNewton()],
  }).trials;
  expect(first.error).toBeCloseTo(1e-4 / Math.sqrt(3) / Math.sqrt(6), 8);
  const { trials } = compare(
    "polyeig",
    [
      {
        ascending: [
          [
            [2, 1],
            [1, 3],
          ],
          [
            [0, 0],
            [0, 0],
          ],
          [
            [1, 0],
            [0, 1],
          ],
        ],
      },
    ],
    { stage: "linearize" },
  );
  expect(trials.map(({ method, error }) => [method, error < 1e-14])).toEqual([
    ["companion-1", true],
    ["companion-2", true],
    ["companion-monic", true],
    ["dl-pencil", true],
    ["l1", true],
    ["l2", true],
    ["l3", true],
    ["l4", true],
  ]);
});

it("judges the zeros of a function", () => {
  const { trials } = compare("zeros", ["sin(z) - z^2", { disc: { radius: 2 } }]);
  expect(trials[0]).toMatchObject({ status: "ok", answer: "2 distinct", error: expect.closeTo(0, 10) });
});

it("keeps apart the stages of one name, and throws for bad input", () => {
  expect(statuses(compare("roots", ["x^2 - 2"], { stage: "refine" }))).toContain("aberth-dd unused");
  expect(statuses(compare("roots", ["x^2 - 2"], { stage: "refine" })).join()).not.toMatch(/gauss-newton/);
  expect(() => roots("x", { method: gaussNewton() })).toThrow(
    /"gcd\/refine", but the slot "refine" of roots/,
  );
  expect(() => compare("roots", ["x +"])).toThrow(/column/);
  expect(() => compare("root", ["x"])).toThrow(/Did you mean "roots"/);
  expect(() => compare("roots", ["x"], { stage: "iterat" })).toThrow(/Did you mean "iterate"/);
});

describe("the conformance suite", () => {
  const solvers = builtInStrategies().flatMap(({ strategies }) =>
    strategies.filter(({ stage }) => stage.name === "iterate"),
  );

  it.each([...solvers, gaussNewton(), boerschSupan])("passes $id", (strategy) => {
    const { passed, checks } = checkConformance(strategy);
    expect(checks.filter((check) => check.outcome === "failed")).toEqual([]);
    expect(passed).toBe(true);
  });

  const meddling = solver("meddling", (input, context) => {
    const found = aberth().run(input, context);
    input.points.re[0] = 7;
    return found;
  });
  it.each([
    [lazy, /later stage mended/],
    [meddling, /changed its input/],
  ])("fails $id", (strategy, reason) => {
    const { passed, checks } = checkConformance(strategy);
    expect(passed).toBe(false);
    expect(checks.map((check) => check.reason)).toContainEqual(expect.stringMatching(reason));
  });
});

describe("the command", () => {
  it("takes a command's own inputs and flags, and a plug-in", async () => {
    const words = [
      "compare",
      "roots",
      "-x^3+2",
      "--real",
      "--plugin",
      example("plugin.mjs"),
      "--methods",
      "aberth,boersch-supan",
    ];
    expect((await json(words)).trials).toMatchObject([
      { method: "aberth" },
      { method: "boersch-supan", status: "ok", answer: "1 distinct, certificate given" },
    ]);
    expect((await cli(words)).out).toMatch(/boersch-supan.*iterate.*ok/);
    expect((await cli([...words, "--csv"])).out).toMatch(
      /^method,stage,status,milliseconds,steps,error,answer,reason\naberth,/,
    );
  });

  it("compares one stage", async () => {
    const { trials } = await json(["compare", "gcd", "x^2-1", "x^2+2x+1", "--stage", "degree"]);
    expect(new Set(trials.map((trial) => trial.stage))).toEqual(new Set(["degree"]));
  });

  it.each([
    [["compare"], /command/],
    [["compare", "rots", "x"], /Did you mean "roots"/],
    [["compare", "roots", "x+"], /column/],
    [["compare", "roots", "x", "--methods", "abert"], /Did you mean "aberth"/],
  ])("refuses %j", async (words, message) => {
    expect(await cli(words)).toMatchObject({ status: 2, err: expect.stringMatching(message) });
  });
});
