import { spawn } from "node:child_process";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";
import {
  addRationals,
  compareRationals,
  parseRational,
  rationalFromDouble,
  subtractRationals,
} from "@rootsmith/interval";
import fc from "fast-check";
import { methods } from "rootsmith";
import { describe, expect, it } from "vitest";
import { printedRadius } from "../../src/report/printed-bound.ts";
import { progressDisplay } from "../../src/cli/progress.ts";
import { formatTable } from "../../src/cli/table.ts";
import { cli, json, scratchFile } from "./harness.ts";

const plugin = (id, stage, run) =>
  scratchFile(
    "plugin.mjs",
    `export const strategies = [{ id: "${id}", stage: { name: "${stage}" }, summary: "=1+1", run: ${run} }];`,
  );

describe("help", () => {
  it("lists the commands, their flags and the version", async () => {
    expect(await cli(["--help"])).toMatchObject({
      status: 0,
      out: expect.stringMatching(/roots[^]*methods/),
    });
    expect(await cli(["help", "roots"])).toMatchObject({
      status: 0,
      out: expect.stringMatching(/--within[^]*--order/),
    });
    expect((await cli(["--version"])).out).toMatch(/^\d+\.\d+\.\d+/);
    expect(await cli([])).toMatchObject({ status: 2, out: "" });
  });
});

describe("methods", () => {
  it("is the same list in the library and on the command line, with unique ids", async () => {
    const list = methods();
    expect(await json(["methods"])).toEqual(list);
    expect(new Set(list.map(({ id }) => id)).size).toBe(list.length);
    expect(list).toContainEqual(
      expect.objectContaining({ id: "aberth", stage: "iterate", package: "@rootsmith/root-iteration" }),
    );
    expect((await cli(["methods"])).out).toMatch(/weierstrass/);
  });

  it("puts a strategy into its stage", async () => {
    const { trace } = await json(["x^5 - x - 1", "--stage", "iterate=weierstrass"]);
    expect(trace).toContainEqual(expect.objectContaining({ stage: "iterate", strategy: "weierstrass" }));
  });
});

describe("plug-ins", () => {
  it("join the catalogue", async () => {
    const file = plugin("mine", "starts", "() => 0");
    expect((await cli(["methods", "--csv", "--plugin", file])).out).toContain(
      `mine,starts,${file},'=1+1,,\n`,
    );
  });

  it("are refused if broken, and fail without a stack trace", async () => {
    const refusal = async (file) => (await cli(["methods", "--plugin", file])).err;
    expect(await refusal(plugin("aberth", "iterate", "() => 0"))).toMatch(/is taken/);
    expect(await refusal(scratchFile("empty.mjs", "export {};"))).toMatch(/must export "strategies"/);
    expect(await refusal("absent.mjs")).toMatch(/No such file/);
    const failing = plugin("mine", "starts", '() => { throw new Error("oops"); }');
    expect(await cli(["x^5 - x - 1", "--plugin", failing, "--method", "mine"])).toEqual({
      status: 1,
      out: "",
      err: "rootsmith: Unexpected failure: oops\n",
    });
  });
});

describe("printing", () => {
  it("gives a radius that is true of the printed digits", () => {
    const double = fc.oneof(
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      fc.integer().map((n) => n / 1024),
    );
    const radius = fc.oneof(fc.constantFrom(0, 9.9e-16, 9.95), double.map(Math.abs));
    fc.assert(
      fc.property(double, radius, (x, r) => {
        const ends = [parseRational(String(x)), rationalFromDouble(x)].sort(compareRationals);
        const needed = addRationals(subtractRationals(ends[1], ends[0]), rationalFromDouble(r));
        return compareRationals(parseRational(printedRadius(x, 0, r)), needed) >= 0;
      }),
      { numRuns: 500 },
    );
    expect([printedRadius(0.5, -3, 0), printedRadius(2, 0, 1.23e-15)]).toEqual(["0", "1.3e-15"]);
  });

  it("aligns a table of 200,000 rows", () => {
    const lines = formatTable(
      [{ title: "k" }],
      Array.from({ length: 200_000 }, (_, k) => [`${k}`]),
    ).split("\n");
    expect([lines[0], lines[1], lines.at(-2)]).toEqual(["     k", "     0", "199999"]);
  });

  it("draws a progress bar only after a second, and changes no mode of the terminal", async () => {
    const screen = Object.assign(new PassThrough({ encoding: "utf8" }), { isTTY: true, columns: 80 });
    let time = 0;
    const display = await progressDisplay(screen, () => time);
    const progress = { stage: "iterate", strategy: "aberth", done: 1, total: 4 };
    display.onProgress(progress);
    expect(screen.read()).toBeNull();
    time = 1500;
    display.onProgress(progress);
    display.clear();
    const drawn = screen.read();
    expect(drawn).toMatch(/25% \| iterate: aberth/);
    expect(drawn).not.toContain("[?");
  });
});

describe("the built program", () => {
  const bin = fileURLToPath(new URL("../../dist/bin/rootsmith.js", import.meta.url));

  it("takes a closed pipe quietly", async () => {
    const child = spawn(process.execPath, [bin, "x^50 - x - 1"]);
    child.stdout.destroy();
    const [messages, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect({ messages, status }).toEqual({ messages: [], status: 0 });
  });

  it("stops at Ctrl-C in the middle of a call", async () => {
    const endless = plugin("endless", "starts", '() => { console.error("busy"); for (;;); }');
    const child = spawn(process.execPath, [bin, "x^5 - x - 1", "--plugin", endless, "--method", "endless"]);
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  });
});
