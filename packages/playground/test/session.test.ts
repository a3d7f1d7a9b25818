import { describe, expect, it } from "vitest";
import { cli } from "../../rootsmith/test/cli/harness.ts";
import { toneOf } from "../src/page/wording.ts";
import { withFiles } from "../src/problem/dropped.ts";
import { EXAMPLES } from "../src/problem/examples.ts";
import { KIND_NAMES } from "../src/problem/kinds.ts";
import { problemOf } from "../src/problem/problem.ts";
import { moved } from "../src/problem/view.ts";
import { previewOf } from "../src/worker/preview.ts";
import { Session } from "../src/worker/session.ts";
import { stageMenus } from "../src/worker/stages.ts";

const session = new Session(() => undefined);
const solve = async (problem) => (await session.solve(problem, 100_000))[0];

describe("the worker's session", () => {
  it.for([
    [problemOf("roots", ["(x-1)^2 (x^3+2)"], { digits: "20" }), ["--digits", "20"]],
    [
      problemOf("gcd", ["x^2 - 1", "x^2 + 2.001x + 1"], { degree: "1" }),
      ["--degree", "1", "--normalize", "monic"],
    ],
    [problemOf("intersect", ["x^2 + y^2 = 1", "y = x"], { box: "0, 1, 0, 1" }), ["--box", "0,1,0,1"]],
  ])("writes the command line's CSV (%#)", async ([problem, flags]) => {
    await solve(problem);
    const { out } = await cli([problem.kind, ...problem.inputs.map(({ text }) => text), ...flags, "--csv"]);
    expect(await session.file(0, "csv").text()).toBe(out);
  });

  it("gives the frequencies of a structure without damping", async () => {
    const { parts } = await solve(problemOf("modes", ["1 0; 0 1", "", "4 0; 0 9"]));
    const { rows } = parts.find((part) => typeof part !== "string");
    expect(rows.map((row) => 2 * Math.PI * Number(row[1]))).toEqual([2, 3].map((x) => expect.closeTo(x, 6)));
  });

  it.for(KIND_NAMES)("offers %s just the stages that its call has", async (kind) => {
    const { problem } = EXAMPLES.find((example) => example.problem.kind === kind);
    // A strategy of a foreign stage is refused with the list of the call's own.
    const { error } = await solve({ ...problem, a: { [stageMenus()[kind][0].stage]: "cardinal-sign" } });
    const own = /Its stages: (.*)\.$/.exec(error)[1].split(", ").filter(Boolean);
    expect(stageMenus()[kind].flatMap(({ stage, whole }) => (whole ? [] : stage))).toEqual(own.slice(1));
    expect(stageMenus()[kind].filter(({ strategies }) => strategies.length === 0)).toEqual([]);
  });

  it("keeps apart the stages that share a name", async () => {
    const menus = stageMenus();
    const ids = (kind, name) =>
      menus[kind].find(({ stage }) => stage === name).strategies.map(({ id }) => id);
    expect(ids("roots", "refine")).not.toContain("stln");
    expect(ids("gcd", "refine")).toContain("stln");
    expect(ids("zeros", "interpolant")).not.toContain("min-norm-interpolant");
    const mixedUp = {
      ...problemOf("zeros", ["sin(z)"], { radius: "1" }),
      a: { interpolant: "min-norm-interpolant" },
    };
    expect((await solve(mixedUp)).error).toMatch(/fills the stage "gcd\/interpolant"/);
  });

  it("cuts a huge report down, and keeps its verdict and its exponents", () => {
    const table = { columns: Array(1000).fill({ title: "" }), rows: Array(1000).fill(Array(1000).fill("1")) };
    const parts = previewOf([`1.${"0".repeat(1e5)}e-7`, ...Array(500).fill(table), "Status: ok."]);
    expect(JSON.stringify(parts).length).toBeLessThan(500_000);
    expect(parts[0]).toMatch(/more characters\]…0+e-7$/);
    expect(parts.slice(-2)).toEqual([expect.stringContaining("left out"), "Status: ok."]);
  });
});

describe("dropped files", () => {
  const file = (name, text = "1") => ({ name, text });
  const pair = problemOf("gcd", ["x", "x + 1"], { order: "ascending", degree: "1" });

  it("go to the input that they were aimed at, or fill the inputs in order", () => {
    expect(withFiles(pair, [file("q")], 1)).toEqual({
      ...pair,
      inputs: [{ text: "x" }, file("q")],
      options: { degree: "1" },
    });
    expect(
      withFiles(
        pair,
        ["p", "q", "r"].map((name) => file(name)),
      ).inputs.map(({ name }) => name),
    ).toEqual(["p", "q", "r"]);
    expect(() => withFiles(problemOf("roots", ["x"]), [file("p"), file("q")])).toThrow("Too many files");
  });

  it("change the kind if they hold matrices, and take roles from their names", () => {
    expect(withFiles(pair, [file("p.json", '{"ascending": [[[1]], [[2]]]}')]).kind).toBe("polyeig");
    expect(withFiles(pair, [file("Stiffness.mtx"), file("mass.mtx")])).toMatchObject({
      kind: "polyeig",
      options: { mechanical: "yes" },
      inputs: [file("mass.mtx"), { text: "" }, file("Stiffness.mtx")],
    });
  });
});

describe("the page's helpers", () => {
  it("stop zooming where doubles end", () => {
    let view = [
      [0.5, 1.5],
      [-1, 1],
    ];
    for (let i = 0; i < 200; i++) view = moved(view, [0.5, 0.5], [0.5, 0.5], 2);
    expect(view[0]).toEqual([1 - 2 ** -47, 1 + 2 ** -47]);
    for (let i = 0; i < 2000; i++) view = moved(view, [0.5, 0.5], [0.5, 0.5], 0.5);
    expect(view.flat().every(Number.isFinite)).toBe(true);
  });

  it("mark a sentence as a proof only if it is one", () => {
    expect(toneOf("Proved: there is none.")).toBe("proved");
    expect(toneOf("Nothing is proved: the values are estimates.")).toBe("warning");
    expect(toneOf("2 isolated common zeros. That there is no other is not proved.")).toBe("warning");
    expect(toneOf("Degree 2: 2 roots.")).toBeUndefined();
  });
});
