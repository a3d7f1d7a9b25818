import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../../src/problem/examples.ts";
import { KINDS, KIND_NAMES } from "../../src/problem/kinds.ts";
import { problemOf } from "../../src/problem/problem.ts";
import {
  after,
  choose,
  click,
  downloaded,
  drop,
  pathOf,
  playground,
  rowsOf,
  settled,
  visit,
} from "./harness.ts";

const example = (name) => readFileSync(new URL(`../../../../examples/${name}`, import.meta.url), "utf8");
const realParts = async (page, side) => (await rowsOf(page, side)).map(([re]) => Number(re));
const QUADRATIC = problemOf("roots", ["x^2 - 4"]);

async function type(page, label, text) {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(text);
  return after(page, () => field.press("Enter"));
}

describe("solving", () => {
  it("solves and draws every example of every kind", async () => {
    const page = await playground();
    for (const kind of KIND_NAMES) {
      await choose(page, KINDS[kind].label);
      await settled(page);
      for (const { title } of EXAMPLES.filter(
        ({ problem, title }) => problem.kind === kind && title !== "Degree 100,000",
      )) {
        const text = await after(page, () => click(page, title));
        expect(text, title).not.toMatch(/--[a-z]|NaN|undefined/);
        expect(await page.locator(".error").count(), title).toBe(0);
        expect((await rowsOf(page)).length, title).toBeGreaterThan(0);
        expect(await page.locator(".surface > svg").count(), title).toBe(title === "Two variables" ? 0 : 1);
      }
    }
  });

  it("solves what is typed, with its options, and says what is proved", async () => {
    const page = await playground(QUADRATIC);
    expect(await type(page, "Polynomial", "(x - 3)^2 (x^2 - 2)(x^2 + 1)")).toContain(
      "Proved: each root of the polynomial as given",
    );
    await after(page, () => page.getByLabel("Real only").check());
    expect((await rowsOf(page)).map((row) => row[2])).toEqual(["1", "1", "2"]);
    await type(page, "Digits", "30");
    expect((await rowsOf(page))[1][0]).toMatch(/^1\.4142135623730950488016887242/);
    await choose(page, "Newton polygon");
    await settled(page);
    expect(await page.locator(".surface").textContent()).toContain("Newton polygon");
    // A look at another kind loses nothing.
    await choose(page, "GCD");
    await choose(page, "Roots");
    expect(await page.getByLabel("Digits").inputValue()).toBe("30");
  });

  it("names the cause of an error, and recovers", async () => {
    const page = await playground(QUADRATIC);
    await type(page, "Polynomial", "x^2 + * 3");
    expect(await page.getByRole("alert").innerText()).toMatch(/column 7/);
    expect(await type(page, "Polynomial", "")).toContain("Polynomial is empty");
    await type(page, "Polynomial", "x - 5");
    expect(await realParts(page)).toEqual([5]);
    expect(await type(page, "Tolerance", "small")).toMatch(/Tolerance.*small/);
  });

  it("reads dropped and chosen files, and asks for the order of a bare list", async () => {
    const page = await playground(QUADRATIC);
    expect(await drop(page, "body", { "list.csv": "1,-6,8" })).toContain(
      "order of the coefficients is not stated",
    );
    await after(page, () => click(page, "Highest power first"));
    expect(await realParts(page)).toEqual([2, 4]);
    // That answer must not override what the next file says.
    await drop(page, "#input-0", { "next.csv": "constant term first\n1\n-6\n8" });
    expect(await realParts(page)).toEqual([0.25, 0.5]);
    const pol = {
      name: "p.pol",
      mimeType: "text/plain",
      buffer: Buffer.from("Degree=2;\nReal;\nInteger;\n-9\n0\n1\n", "utf16le"),
    };
    pol.buffer = Buffer.concat([Buffer.from([0xff, 0xfe]), pol.buffer]);
    await after(page, () => page.getByLabel("Open a file for Polynomial").setInputFiles(pol));
    expect(await realParts(page)).toEqual([-3, 3]);

    await drop(page, "body", { "long.json": `{ "descending": [1, -7]${" ".repeat(100_000)}}` });
    expect(await realParts(page)).toEqual([7]);
    await click(page, "Share");
    expect(await page.locator("#link-note").innerText()).toContain("too large for a link");

    const names = ["stiffness.mtx", "mass.mtx", "damping.csv"];
    const text = await drop(
      page,
      "body",
      Object.fromEntries(names.map((name) => [name, example(`building/${name}`)])),
    );
    expect(text).toContain("6 finite eigenvalues");
    expect(await page.getByLabel("Mass", { exact: true }).inputValue()).toBe(example("building/mass.mtx"));
  });

  it("swaps a stage, shows a pair side by side, and compares", async () => {
    const page = await playground(problemOf("roots", ["x^12 - x - 1"]));
    await page.getByText("Swap stages").click();
    await after(page, () => page.getByLabel("iterate", { exact: true }).selectOption("companion-qr"));
    const trace = (side) => page.locator(".panel").nth(side).locator("details").textContent();
    expect(await trace(0)).toContain("companion-qr");

    await after(page, () => choose(page, "Side by side"));
    expect(await trace(1)).toContain("weierstrass");
    const [a, b] = await Promise.all([0, 1].map((side) => page.locator(".surface").nth(side).boundingBox()));
    expect([b.y, b.x > a.x + a.width]).toEqual([a.y, true]);
    expect((await realParts(page, 1))[0]).toBeCloseTo((await realParts(page, 0))[0], 13);
    // One side's refusal leaves the other standing.
    expect(
      await after(page, () => page.getByLabel("whole method of B").selectOption("szego-roots")),
    ).toContain("szego-roots cannot take this input");
    expect(await rowsOf(page, 0)).toHaveLength(12);

    await after(page, () => choose(page, "Compare all"));
    await after(page, () => page.getByLabel("What to compare").selectOption("starts"));
    expect((await rowsOf(page)).map((row) => row.slice(0, 3).join())).toContain("circle-starts,starts,ok");
    expect(await page.locator(".surface").textContent()).toContain("circle-starts");
  });

  it("downloads JSON, CSV and SVG", async () => {
    const page = await playground(QUADRATIC);
    const [json, csv, svg] = [
      await downloaded(page, "JSON"),
      await downloaded(page, "CSV"),
      await downloaded(page, "SVG"),
    ];
    expect([json.name, csv.name, svg.name]).toEqual(["roots.json", "roots.csv", "roots.svg"]);
    expect(JSON.parse(json.text)).toMatchObject({ certificate: "given", roots: [{ re: -2 }, { re: 2 }] });
    expect(csv.text).toMatch(/^re,im,multiplicity,radius,condition,claim,enclosure\n-2,0,1,.*\n2,0,1,.*\n$/);
    expect(svg.text).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg".*data-role="roots"/s);
  });

  it("keeps markup in names and inputs as text", async () => {
    const markup = "<img src onerror=ran=1>";
    const page = await playground(problemOf("roots", [{ text: markup, name: markup }]));
    // A message quotes only twenty characters of a formula.
    expect(await page.getByRole("alert").innerText()).toContain(markup.slice(0, 20));
    expect(await page.locator(".source").innerText()).toBe(markup);
    await drop(page, "body", {
      [`${markup}.json`]: JSON.stringify({
        variables: [markup],
        terms: [
          [1, [2]],
          [-1, [0]],
        ],
      }),
    });
    await choose(page, "Intersect");
    await type(page, "Variables", `${markup}, </svg><script>window.ran=1</script>`);
    expect(await page.locator("main img, main script").count()).toBe(0);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });
});

describe("long work", () => {
  const HEAVY = { ...problemOf("roots", ["x^200000 - x - 1"]), a: { iterate: "aberth" } };

  it("shows progress for a link that holds heavy work, and Cancel ends the worker", async () => {
    const page = await visit(pathOf(HEAVY));
    await expect.poll(() => page.locator("#doing").textContent()).toMatch(/^[a-z]+: [a-z-]+ · \d+ s$/);
    expect(await page.getByRole("progressbar").isVisible()).toBe(true);
    expect(page.workers()).toHaveLength(1);
    await click(page, "Cancel");
    await expect.poll(() => page.workers().length).toBe(0);
    expect(await page.locator("#output").innerText()).toContain("Cancelled");
    await type(page, "Polynomial", "x - 5");
    expect(await realParts(page)).toEqual([5]);
  });

  it("stops on Escape, and at the time limit", async () => {
    const page = await visit(pathOf(HEAVY));
    await page.getByRole("progressbar").waitFor();
    await page.keyboard.press("Escape");
    await expect.poll(() => page.workers().length).toBe(0);
    await page.getByLabel("Time limit").selectOption("2");
    expect(await after(page, () => click(page, "Solve"))).toMatch(/time limit .*ran out/);
  });

  it("ends a worker that has not answered when the limit is past", async () => {
    const page = await playground(QUADRATIC);
    await page.clock.install();
    await page.getByLabel("Polynomial", { exact: true }).fill(HEAVY.inputs[0].text);
    await click(page, "Solve");
    await page.clock.fastForward(40_000);
    expect(await page.getByRole("alert").innerText()).toContain("The time limit ran out");
    await expect.poll(() => page.workers().length).toBe(0);
  });

  it("pages through 100,000 roots with a small document", async () => {
    const page = await playground(QUADRATIC);
    await page.getByLabel("Time limit").selectOption("300");
    expect(await after(page, () => click(page, "Degree 100,000"))).toContain("100000 roots");
    expect(await page.locator("*").count()).toBeLessThan(1500);
    await page.getByLabel("Page", { exact: true }).fill("4000");
    await page.keyboard.press("Enter");
    // x^n = x + 1 at about 1 + ln 2 / n.
    await expect.poll(async () => (await realParts(page)).at(-1)).toBeCloseTo(1 + Math.LN2 / 1e5, 9);
  });
});
