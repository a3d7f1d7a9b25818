import { readFileSync } from "node:fs";
import { iterateStage, rootsStage } from "@rootsmith/root-iteration";
import {
  aberth,
  compare,
  compareSuite,
  gaussNewton,
  gcd,
  gcdPipeline,
  problemFamily,
  roots,
  stln,
  sylvesterStart,
  weierstrass,
  weierstrassGn,
} from "rootsmith";
import { describe, expect, it } from "vitest";
import { CALLS } from "../src/calls.ts";
import { cli, example, json, scratchFile } from "./cli/harness.ts";
import { PROBLEMS } from "./problems.ts";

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
    "lazy inaccurate",
    "weierstrass ok",
  ]);
  expect(comparison.trials.map((trial) => trial.reason)).toEqual([
    expect.stringMatching(/JSON/),
    expect.stringMatching(/ignored the time limit/),
    expect.stringMatching(/it is odd/),
    expect.stringMatching(/in place of/),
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

describe("a method's own work", () => {
  const trialOf = (call, args, method, options?) =>
    compare(call, args, { methods: [method], repeat: 0, ...options }).trials[0];
  const pair = [["x^3 - 2x^2 + 4x - 1", "2x^3 + x^2 - 5x + 3"], { degree: 1 }];

  it("has the forward error that later stages would mend", () => {
    const [{ args, reference }] = problemFamily("wilkinson", { size: 20, count: 1 });
    for (const options of [{}, { reference }]) {
      const { status, own, error } = trialOf("roots", args, weierstrass(), options);
      expect([status, own.forwardError > 1e-9, own.error < 1e-13, error < 1e-13]).toEqual([
        "ok",
        true,
        true,
        true,
      ]);
    }
    expect(trialOf("roots", ["x^2 - 1"], aberth(), { reference: [-1, 1.25] }).own.forwardError).toBeCloseTo(
      0.2,
      12,
    );
  });

  it("has the steps from one start, and the spread of its time", () => {
    const { steps } = gcd(pair[0], { degree: 1, stages: { start: sylvesterStart(), refine: gaussNewton() } });
    const { own } = trialOf("gcd", pair, gaussNewton(), { repeat: 10 });
    expect(own.steps).toBe(steps);
    expect(Object.values(own.times)).toEqual(Object.values(own.times).sort((a, b) => a - b));
  });

  it.each([
    ["roots", ["x^24 + 3x^5 - 2"], weierstrass],
    ["gcd", pair, gaussNewton],
    ["gcd", pair, weierstrassGn],
  ])("has a history that ends at its error: %s %#", (call, args, factory) => {
    const { history, error } = trialOf(call, args, factory(), { history: true }).own;
    expect(history[0]).toBeGreaterThan(history.at(-1));
    expect(history.at(-1)).toBeCloseTo(error, 9);
  });

  it("has a label with its settings", () => {
    const methods = [stln({ maxSteps: 3 }), stln(), stln(), gcdPipeline({ refine: stln({ maxSteps: 9 }) })];
    expect(compare("gcd", pair, { methods, repeat: 0 }).trials.map(({ label }) => label)).toEqual([
      "stln(maxSteps: 3)",
      "stln #1",
      "stln #2",
      "auto(refine: stln(maxSteps: 9))",
    ]);
  });

  it("costs only its own row if it is nonsense", () => {
    const methods = [
      () => "nothing",
      ({ points }) => ({ ...lazy.run({ points }), re: points.re.map(() => NaN) }),
    ].map((run) => solver("odd", run));
    expect(
      compare("roots", ["x^3 - 2"], { methods: [...methods, aberth()], repeat: 0 }).trials.map(
        ({ status }) => status,
      ),
    ).toEqual(["failed", "inaccurate", "ok"]);
  });

  it.each(Object.keys(PROBLEMS))("is judged right for the default of %s", (call) => {
    for (const args of PROBLEMS[call].slice(0, 8)) {
      const method = CALLS[call].pipelines[call === "zeros" && "within" in args[1] ? 1 : 0]();
      expect(trialOf(call, args, method)).toMatchObject({
        status: "ok",
        answer: expect.not.stringContaining("undefined"),
      });
    }
  });
});

describe("suites", () => {
  it.each([
    ["wilkinson", "roots"],
    ["gaussian", "roots"],
    ["multiple-roots", "roots"],
    ["noisy-gcd", "gcd"],
    ["damped-quadratic", "polyeig"],
  ])("has seeded %s problems, whose references the default finds", (name, call) => {
    const draw = (seed) => problemFamily(name, { size: 9, count: 3, seed });
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
    const [profile] = compareSuite(call, draw(3), { methods: [CALLS[call].pipelines[0]()] }).profiles;
    expect([profile.shares.at(-1), profile.forwardError.most < 1e-4]).toEqual([1, true]);
  });

  it("gives profiles that count only what a method solved", () => {
    const { comparisons, profiles } = compareSuite("roots", problemFamily("gaussian", { count: 4 }), {
      methods: [aberth(), weierstrass(), lazy],
    });
    expect(profiles.map(({ shares }) => shares)).toEqual([[0.25, 0.5, 0.75, 1], [0.25, 0.5, 0.75, 1], []]);
    const times = comparisons.map(({ trials }) => trials.slice(0, 2).map(({ own }) => own.milliseconds));
    expect(profiles[1].ratios).toEqual(times.map(([a, b]) => b / Math.min(a, b)).sort((a, b) => a - b));
  });

  it("refuses bad input", () => {
    expect(() => problemFamily("gausian")).toThrow(/Did you mean "gaussian"/);
    expect(() => problemFamily("wilkinson", { size: 1e6 })).toThrow(/size/);
    expect(() => compareSuite("roots", ["x"])).toThrow(/args/);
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
      /^method,stage,status,milliseconds,steps,error,answer,reason,label,.*\naberth,/,
    );
  });

  it("prints and draws histories and profiles", async () => {
    const picture = scratchFile("plot.svg", "");
    const lines = () => readFileSync(picture, "utf8").match(/data-role="method"/g).length;
    const shared = ["--methods", "aberth,weierstrass", "--repeat", "0", "--csv", "--plot", picture];
    expect((await cli(["compare", "roots", "x^9 - 2x + 3", "--history", ...shared])).out).toMatch(
      /^label,step,error\naberth,1,/,
    );
    expect(lines()).toBe(2);
    const { out } = await cli(["suite", "gaussian", "--count", "3", "--size", "5", ...shared]);
    expect([out.trim().split("\n").length, lines()]).toEqual([7, 2]);
    expect((await cli(["suite", "noisy-gcd", "--count", "2", "--methods", "stln"])).out).toMatch(
      /stln +│ +2 /,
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
