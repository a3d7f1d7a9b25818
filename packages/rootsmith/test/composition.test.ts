// What holds for every call and every pipeline. The tests walk the table of calls and the exported factories, so a
// new pipeline, slot or strategy is covered without a word here.
import { describe, expect, it } from "vitest";
import { CALLS } from "../src/calls.ts";
import { builtInStrategies } from "../src/catalogue.ts";
import * as library from "../src/index.ts";
import { partsOf } from "../src/report/tree.ts";
import { cli } from "./cli/harness.ts";
import { PROBLEMS } from "./problems.ts";

const ALL = builtInStrategies().flatMap(({ strategies }) => strategies);
const PIPELINES = Object.entries(library).filter(
  ([, value]) => typeof value === "function" && "slots" in value,
);

const idsOf = ({ trace }) => trace.map(({ strategy }) => strategy);
const answerOf = (result) => ({ ...result, trace: undefined });
const whole = (result) => ({ ...result, trace: idsOf(result) });
const fits = ({ stage }, slot) => stage.name === slot.name && stage.family === slot.family;

it("has problems for every call, and one factory for every id", () => {
  expect(Object.keys(PROBLEMS).sort()).toEqual(Object.keys(CALLS).sort());
  expect(new Set(ALL.map(({ id }) => id)).size).toBe(ALL.length);
  expect(ALL.filter(({ stage }) => !stage.family || !stage.shape).map(({ id }) => id)).toEqual([]);
});

describe.each(Object.entries(PROBLEMS).flatMap(([call, list]) => list.map((args, k) => [call, k + 1, args])))(
  "%s, problem %i",
  (call, _, args) => {
    const { run, inputs, pipelines } = CALLS[call];
    const solve = (more = {}) => run(...args.slice(0, inputs), { ...args[inputs], ...more });
    const pipeline = pipelines[call === "zeros" && "within" in args[inputs] ? 1 : 0];

    it("runs its public pipeline, and saying nothing changes nothing", () => {
      const usual = whole(solve());
      const blank = Object.fromEntries(Object.keys(pipeline.slots).map((name) => [name, undefined]));
      for (const options of [
        { method: pipeline() },
        { method: pipeline(blank) },
        { stages: {} },
        { stages: blank },
      ]) {
        expect(whole(solve(options))).toEqual(usual);
      }
    });

    it("traces only strategies of the catalogue", () => {
      expect(idsOf(solve()).filter((id) => !ALL.some((strategy) => strategy.id === id))).toEqual([]);
    });

    it("takes an id as a label only, and names a plug-in that returns the wrong shape", () => {
      // The outermost comes first: a route's branch may suit only some of a call's inputs.
      const used = idsOf(solve()).map((id) => ALL.find((strategy) => strategy.id === id));
      for (const slot of [pipeline.stage, ...Object.values(pipeline.slots)]) {
        const method =
          used.find((strategy) => fits(strategy, slot)) ?? (slot === pipeline.stage && pipeline());
        if (!method) continue;
        const renamed = solve({ method: { ...method, id: "renamed", untraced: false } });
        expect(answerOf(renamed)).toEqual(answerOf(solve({ method })));
        if (!idsOf(renamed).includes("renamed")) continue;
        const wrong = { id: "wrong-shape", stage: { name: slot.name }, summary: "", run: () => "nothing" };
        expect(() => solve({ method: wrong })).toThrow(
          new RegExp(`wrong-shape .* stage ${slot.family}/${slot.name}`),
        );
      }
    });

    it("stops when its time has run out", () => {
      expect(() => solve({ timeLimit: 0 })).toThrow(expect.objectContaining({ code: "time-limit" }));
    });
  },
);

describe.each(PIPELINES)("the pipeline %s", (_, make) => {
  it("is built once, of strategies in the catalogue", () => {
    expect(make({})).toBe(make());
    const parts = partsOf(make()).flatMap(({ strategy }) => strategy?.id ?? []);
    expect(parts.filter((id) => !ALL.some((strategy) => strategy.id === id))).toEqual([]);
  });

  it("takes each strategy of a slot's stage, and refuses one of another family", () => {
    for (const [name, slot] of Object.entries(make.slots)) {
      const own = ALL.filter((strategy) => fits(strategy, slot));
      expect(own.length, name).toBeGreaterThan(0);
      expect(make({ [name]: own[0] }).stage).toBe(make.stage);
      const stranger = { ...own[0], id: "stranger", stage: { name, family: "other" } };
      expect(() => make({ [name]: stranger })).toThrow(
        new RegExp(`stranger fills the stage "other/${name}"`),
      );
    }
  });
});

it("prints a call's default pipeline", async () => {
  const { out } = await cli(["methods", "--tree", "gcd"]);
  expect(out).toMatch(/^auto\n├─ if the inputs are exact: exact-gcd\n.*│ {2}├─ degree: sylvester-sweep\n/s);
  expect((await cli(["methods", "--tree", "nearest-singular"])).out).toMatch(/^nearest-singular\n/);
  expect(await cli(["methods", "--tree", "gdc"])).toMatchObject({
    status: 2,
    err: expect.stringMatching(/"gcd"/),
  });
});
