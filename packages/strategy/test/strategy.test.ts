import { RootsmithError, createContext, pipeline, preset, route } from "@rootsmith/strategy";
import {
  callOptionsChecker,
  gaussian,
  seededRandom,
  selectMethod,
  wholeNumber,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { describe, expect, it } from "vitest";

const make = (id, name, run, rest = {}) => ({ id, stage: { name }, summary: id, run, ...rest });
const double = make("double", "inner", (x, context) => (context.step(3), context.note("twice"), 2 * x));
const info = (id) => ({ id, stage: { name: "whole", family: "demo" }, summary: id });
const outer = pipeline(
  info("outer"),
  { inner: { name: "inner", family: "demo", shape: () => v.number() } },
  ({ inner = double }) =>
    (x, context) =>
      context.run(inner, x) + 1,
);
const triple = make("triple", "inner", (x) => 3 * x);

describe("context", () => {
  it("traces a pipeline before its stages, each with its own steps", () => {
    const context = createContext();
    expect(context.run(outer(), 4)).toBe(9);
    expect(context.trace).toMatchObject([
      { stage: "whole", strategy: "outer", steps: 0 },
      { stage: "inner", strategy: "double", steps: 3, note: "twice" },
    ]);
    expect(context.trace[0].milliseconds).toBeGreaterThanOrEqual(context.trace[1].milliseconds);
  });

  it("refuses an unsuitable strategy before it runs", () => {
    const picky = make("picky", "inner", () => expect.unreachable(), { unsuitable: () => "it is odd" });
    expect(() => createContext().run(picky, 1)).toThrow(/picky cannot take this input: it is odd/);
  });

  it("stops an endless strategy at the time limit", () => {
    const endless = make("endless", "inner", (_, context) => {
      for (;;) context.step();
    });
    expect(() => createContext({ timeLimit: 5 }).run(endless, 0)).toThrow(
      expect.objectContaining({ code: "time-limit" }),
    );
  });

  it("reports progress under the running strategy's name", () => {
    const seen = [];
    const half = make("half", "inner", (_, context) => context.progress(1, 2));
    createContext({ onProgress: (progress) => seen.push(progress) }).run(half, 0);
    expect(seen).toEqual([{ stage: "inner", strategy: "half", done: 1, total: 2 }]);
  });

  it("draws the same numbers in every call", () => {
    expect(createContext().random()).toBe(createContext().random());
  });
});

describe("options", () => {
  const check = callOptionsChecker("demo", { digits: wholeNumber(1, 9) });

  it.each([
    [{ digit: 3 }, /Unknown option of demo: "digit". Did you mean "digits"/],
    [{ constructor: 3 }, /Unknown option/],
    [{ digits: 1.5 }, /digits of demo must be a whole number from 1 to 9, not 1.5/],
    [{ method: "aberth" }, /must be a strategy/],
    [{ timeLimit: NaN }, /timeLimit/],
    [null, /must be an object/],
  ])("refuses %j", (options, message) => {
    expect(() => check(options)).toThrow(message);
  });

  it("takes undefined for absent", () => {
    expect(() => check({ digits: undefined, timeLimit: 0 })).not.toThrow();
  });
});

describe("route", () => {
  const failing = () =>
    make("failing", "whole", () => {
      throw new RootsmithError("no-convergence", "stuck");
    });
  const choose = route(info("choose"), [
    { when: "it is 0", test: (x) => x === 0, use: () => make("zero", "whole", () => -1), shortcut: true },
    { when: "it is odd", test: (x) => x % 2 === 1, use: failing, orNext: (x) => x > 1 },
    { when: "it is small", test: (x) => x < 10, use: outer },
  ]);
  const solve = (x, stages?) => createContext().run(choose(stages), x);

  it("takes the first branch that fits, and the next one where that may give up", () => {
    expect([0, 2, 3].map((x) => solve(x))).toEqual([-1, 5, 7]);
    expect(() => solve(1)).toThrow("stuck");
    expect(() => solve(10)).toThrow(/Its cases: it is 0; it is odd; it is small/);
  });

  it("hands the caller's stages on, and leaves out a shortcut that would skip them", () => {
    expect([0, 2].map((x) => solve(x, { inner: triple }))).toEqual([1, 7]);
  });
});

it("lets the caller's stage win over a preset's", () => {
  const tripling = preset(outer, () => ({ inner: triple }));
  const run = (stages?) => createContext().run(tripling(stages), 5);
  expect([run(), run({ inner: undefined }), run({ inner: double })]).toEqual([16, 16, 11]);
});

describe("selectMethod", () => {
  const solve = (options) => createContext().run(selectMethod("demo", outer, options), 1);

  it("names a strategy whose output has the wrong shape", () => {
    expect(() => solve({ method: make("wordy", "inner", () => "two") })).toThrow(
      /wordy .* stage demo\/inner/,
    );
  });

  it("swaps a stage by name or by method, or takes a whole method", () => {
    expect(solve({})).toBe(3);
    expect(solve({ stages: { inner: triple } })).toBe(4);
    expect(solve({ method: triple })).toBe(4);
    expect(solve({ method: make("seven", "whole", () => 7) })).toBe(7);
  });

  it("refuses a strategy in the wrong place", () => {
    expect(() => solve({ stages: { iner: triple } })).toThrow(/Did you mean "inner"/);
    expect(() => solve({ stages: { inner: outer() } })).toThrow(/fills the stage "demo\/whole"/);
    expect(() => solve({ stages: { inner: "triple" } })).toThrow(/needs a strategy/);
    expect(() => solve({ method: make("stray", "other", () => 0) })).toThrow(/does not have/);
    expect(() => solve({ method: triple, stages: { inner: triple } })).toThrow(/overlap/);
  });
});

it("recognises an error made by another copy of the package", () => {
  expect(Object.assign(new Error(), { name: "RootsmithError" }) instanceof RootsmithError).toBe(true);
  expect(new Error() instanceof RootsmithError).toBe(false);
});

it("draws normal numbers with mean 0 and variance 1", () => {
  const random = seededRandom(7);
  const sample = Array.from({ length: 40_000 }, () => gaussian(random));
  expect(sample.reduce((sum, x) => sum + x, 0) / sample.length).toBeCloseTo(0, 1);
  expect(sample.reduce((sum, x) => sum + x * x, 0) / sample.length).toBeCloseTo(1, 1);
});
