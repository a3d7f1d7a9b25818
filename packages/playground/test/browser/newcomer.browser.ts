// What a new user tries, and must not be misled by.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { problemOf } from "../../src/problem/problem.ts";
import { after, choose, click, drop, pathOf, playground, rowsOf, settled, viewOf, visit } from "./harness.ts";

const solve = (page, text?) =>
  after(page, async () => {
    if (text !== undefined) await page.fill("#input-0", text);
    await click(page, "Solve");
  });
const inputsOf = (page) => page.locator("textarea").evaluateAll((areas) => areas.map(({ value }) => value));

it.each(["-0.078,0.509,0.684,0.993", "0.2494,0.2506,0.9683,0.9695"])(
  "draws a pole of modulus 1.001 outside the unit circle, in the view %s",
  async (view) => {
    const page = await visit(
      `/plain/playground/#in1=1.0000+-0.5000+1.0020&order=descending&view=${view}&kind=roots&v=1`,
    );
    await settled(page);
    const [pole, circle] = ["roots", "unit-circle"].map((role) =>
      page.locator(`.surface > svg [data-role="${role}"]`),
    );
    const { x, y } = await pole.evaluate((path) => (({ x, y }) => ({ x, y }))(path.getPointAtLength(0)));
    const [gap, height] = await circle.evaluate(
      (path, [x, y]) => {
        let below = 0;
        while (below < 1000 && !path.isPointInFill(new DOMPoint(x, y + below))) below += 0.1;
        return [below, path.ownerSVGElement.height.baseVal.value];
      },
      [x, y],
    );
    const right =
      (Math.sqrt(1.002 - 0.25 ** 2) - Math.sqrt(1 - 0.25 ** 2)) * (height / (await viewOf(page)).height);
    expect(Math.abs(gap - right)).toBeLessThan(0.4);
  },
);

it("lets no option of an earlier input shape the answer", async () => {
  const page = await playground();
  await after(page, () => click(page, "Measured data"));
  await solve(page, "x^3 - 4.828x^2 + 7.657x - 4.001");
  expect(await page.inputValue("#option-tolerance")).toBe("5e-4");
  const pol = readFileSync(new URL("../../../../examples/gauss-legendre.pol", import.meta.url), "utf8");
  await drop(page, "main", { "gauss-legendre.pol": pol });
  expect(await rowsOf(page)).toHaveLength(10);

  await solve(page, "1 -2");
  await after(page, () => click(page, "Highest power first"));
  await solve(page, "constant term first\n1\n-4");
  expect((await rowsOf(page))[0][0]).toBe("0.25");

  await after(page, () => choose(page, "Zeros"));
  await page.fill("#option-within", "0, 4");
  expect(await solve(page, "sin(x) - 1/2")).toContain("2.61799");
  expect(await page.locator('[data-role="graph"]').count()).toBe(1);
  await page.fill("#option-radius", "1");
  await solve(page);
  expect(await page.locator('[data-role="searched"]').count()).toBe(1);
});

it("gives typed matrices back after a tick, an example, a file and a reload", async () => {
  const page = await playground(problemOf("polyeig", ["1", "1", "1", "1"], { order: "ascending" }));
  const typed = ["2 0; 0 1", "1 1; 0 3", "5 0; 0 4", "1 0; 0 1"];
  for (const [i, text] of typed.entries()) await page.fill(`#input-${i}`, text);
  await page.reload();
  await settled(page);
  expect(await inputsOf(page)).toEqual(typed);
  await page.check("#option-mechanical");
  await page.uncheck("#option-mechanical");
  expect(await inputsOf(page)).toEqual(typed);
  await after(page, () => click(page, "Damped chain"));
  await drop(page, "main", { "p.json": '{"ascending": [[[1]], [[2]]]}' });
  await page.reload();
  await settled(page);
  await after(page, () => click(page, "↩ What I typed"));
  expect(await inputsOf(page)).toEqual(typed);
});

it("goes back to the problem before", async () => {
  const page = await playground();
  for (const text of ["x - 5", "x - 7"]) {
    await solve(page, text);
    await click(page, "Share");
  }
  await after(page, () => page.goBack());
  expect([await inputsOf(page), (await rowsOf(page))[0][0]]).toEqual([["x - 5"], "5"]);
});

it.each([
  [390, 720, "x^3 - 2x -", ".error"],
  [390, 720, "x^3 - 2x - 5", "tbody tr"],
  [1280, 800, "x^30 - 2x - 5", "tbody tr"],
])("shows the answer at %i × %i: %s", async (width, height, text, answer) => {
  const page = await playground(undefined, { viewport: { width, height } });
  await solve(page, text);
  const box = await page.locator(`#output ${answer}`).first().boundingBox();
  expect([box.y >= 0, box.y + box.height <= height + 1]).toEqual([true, true]);
  if (width > 1000) expect(await page.evaluate(() => scrollY)).toBe(0);
});

it("lets a negative value be copied whole", async () => {
  const page = await playground(problemOf("roots", ["4x + 5"]), {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.locator("tbody td").first().dblclick();
  expect(await page.evaluate(() => getSelection().toString().trim())).toBe("-1.25");
  await click(page, "Copy as CSV");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^re,im.*\n-1.25,0/);
});

it("takes a field's plain meaning, and else advises in its own words", async () => {
  const page = await playground();
  const answerTo = (problem) =>
    after(page, () => page.evaluate((hash) => (location.hash = hash), pathOf(problem).split("#")[1]));
  const roots = (options) => answerTo(problemOf("roots", ["x^2 - 4"], options));
  expect(await roots({ digits: "fifty" })).toBe('“Digits” cannot be "fifty". It takes a whole number.');
  expect(await roots({ digits: "0" })).toContain("“Digits” must be a whole number");
  expect(await roots({ within: "0, a" })).toMatch(/the end of “Interval”, but found "a". Type one/);
  expect(await roots({ tolerance: "0.01%" })).toMatch(/0\.0001|1e-4/);
  for (const options of [{ tolerance: "Auto" }, { within: "0, inf" }]) {
    await roots(options);
    expect((await rowsOf(page)).at(-1)[0]).toBe("2");
  }
  const pair = ["(x-1.0001)(x+2)", "(x-1)(x-3)"];
  expect(await answerTo(problemOf("gcd", pair, { tolerance: "auto" }))).toContain("give “Degree” instead");
  expect(await answerTo(problemOf("gcd", pair, { tolerance: "1e-3" }))).toMatch(
    /x - 1\.0000[89][^]*common root is 1\.0000[89]/,
  );
  expect(await answerTo(problemOf("polyeig", ["1 0; 0 1", "0", "4 0; 0 9"], { mechanical: "yes" }))).toMatch(
    /\b4 (?:finite )?eigenvalues/,
  );
});
