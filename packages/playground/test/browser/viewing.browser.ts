import { describe, expect, it } from "vitest";
import { KINDS, KIND_NAMES } from "../../src/problem/kinds.ts";
import { problemOf } from "../../src/problem/problem.ts";
import {
  ORIGIN,
  PHONE,
  after,
  choose,
  click,
  playground,
  rowsOf,
  settled,
  viewOf,
  visit,
} from "./harness.ts";

const QUINTIC = problemOf("roots", ["x^5 - x - 1"]);

/** The middle of the only root that is drawn, in the window. */
async function rootOnScreen(page) {
  await settled(page);
  return page.locator('.surface > svg [data-role="roots"]').evaluate((path) => {
    const { x, y } = path.getPointAtLength(0).matrixTransform(path.getScreenCTM());
    return { x, y };
  });
}

const expectNear = (found, wanted) =>
  expect(Math.hypot(found.x - wanted.x, found.y - wanted.y)).toBeLessThan(2);

describe("zooming and panning", () => {
  it("follows the mouse: a drag carries a root along, and the wheel keeps it under the pointer", async () => {
    const page = await playground(problemOf("roots", ["x - 2 - i"]));
    const [whole, root] = [await viewOf(page), await rootOnScreen(page)];
    const target = { x: root.x + 150, y: root.y - 70 };
    await page.mouse.move(root.x, root.y);
    await page.mouse.down();
    await page.mouse.move(target.x, target.y, { steps: 5 });
    await page.mouse.up();
    expectNear(await rootOnScreen(page), target);
    await page.mouse.wheel(0, -250);
    await expect.poll(async () => (await viewOf(page)).width).toBeCloseTo(whole.width / 2, 9);
    expectNear(await rootOnScreen(page), target);
    await click(page, "Fit");
    expect(await viewOf(page)).toEqual(whole);
  });

  it("works by keyboard alone, and moves a pair together", async () => {
    const page = await playground({ ...QUINTIC, mode: "pair" });
    const whole = await viewOf(page);
    const stops = [];
    while (!stops.at(-1)?.startsWith("Plot.") && stops.length < 80) {
      await page.keyboard.press("Tab");
      stops.push(
        await page.evaluate(() => {
          const node = document.activeElement;
          return (
            node.ariaLabel ??
            node.labels?.[0]?.textContent ??
            (node.matches("button, summary") ? node.textContent : "")
          );
        }),
      );
    }
    expect(stops).not.toContain("");
    const landmarks = ["Share", "Roots", "Polynomial", "Tolerance", "Solve", "iterate of B", "Complex plane"];
    expect(stops.filter((stop) => landmarks.includes(stop))).toEqual(landmarks);
    for (const key of ["ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
    const panned = await viewOf(page);
    expect(panned.left).toBeCloseTo(whole.left + whole.width / 10, 9);
    expect(panned.top).toBeCloseTo(whole.top + whole.height / 10, 9);
    await page.keyboard.press("+");
    expect((await viewOf(page)).width).toBeCloseTo(whole.width / 1.5, 9);
    expect(await viewOf(page, 1)).toEqual(await viewOf(page, 0));
    await page.keyboard.press("0");
    expect(await viewOf(page)).toEqual(whole);

    await page.locator("#kind-roots").focus();
    await after(page, () => page.keyboard.press("ArrowRight"));
    expect(await page.evaluate(() => document.activeElement.id)).toBe("kind-stability");
  });

  it("follows one finger and two", async () => {
    const page = await playground(problemOf("roots", ["x - 2 - i"]), PHONE);
    await page.locator(".surface").evaluate((node) => node.scrollIntoView({ block: "center" }));
    const [whole, { x, y }] = [await viewOf(page), await rootOnScreen(page)];
    const devtools = await page.context().newCDPSession(page);
    const touch = async (from, to) => {
      for (const [type, points] of [
        ["touchStart", from],
        ["touchMove", to],
        ["touchEnd", []],
      ])
        await devtools.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: points.map(([dx, dy], id) => ({ x: x + dx, y: y + dy, id })),
        });
    };
    await touch(
      [
        [-30, 0],
        [30, 0],
      ],
      [
        [-90, 0],
        [90, 0],
      ],
    );
    await expect.poll(async () => (await viewOf(page)).width / whole.width).toBeCloseTo(1 / 3, 2);
    await touch([[0, 0]], [[40, 60]]);
    expectNear(await rootOnScreen(page), { x: x + 40, y: y + 60 });
  });
});

describe("a phone's width", () => {
  it("never scrolls sideways", async () => {
    const page = await playground(
      {
        ...problemOf("roots", [{ text: "x^5 - x - 1", name: "n".repeat(200) }], { digits: "200" }),
        mode: "pair",
      },
      PHONE,
    );
    const widths = () => page.evaluate(() => [document.documentElement.scrollWidth, innerWidth]);
    await click(page, "Share");
    expect(await widths()).toEqual([360, 360]);
    await after(page, () => choose(page, "Side by side").then(() => choose(page, "Compare all")));
    expect(await widths()).toEqual([360, 360]);
    for (const kind of KIND_NAMES.slice(1)) {
      await after(page, () => choose(page, KINDS[kind].label));
      expect(await widths(), kind).toEqual([360, 360]);
    }
  });
});

describe("links", () => {
  it("carry the problem, the methods and the view to another browser", async () => {
    const page = await playground(QUINTIC, { permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByLabel("Polynomial", { exact: true }).fill("(x² + 1/3)(x - 0.5)^2 = 0");
    await page.getByLabel("Digits").fill("20");
    await page.getByText("Swap stages").click();
    await after(page, () => choose(page, "Side by side"));
    await click(page, "Zoom in");
    await click(page, "Share");
    await expect.poll(() => page.locator("#link-note").innerText()).toContain("Copied");
    const link = await page.evaluate(() => navigator.clipboard.readText());

    const other = await visit(link.slice(ORIGIN.length));
    expect(await viewOf(other)).toEqual(await viewOf(page));
    expect(await rowsOf(other, 1)).toEqual(await rowsOf(page, 1));
    expect(await other.getByLabel("Polynomial", { exact: true }).inputValue()).toBe(
      "(x² + 1/3)(x - 0.5)^2 = 0",
    );
    expect(await other.getByLabel("iterate of B").inputValue()).toBe("weierstrass");
  });

  it("are refused with a reason, and followed when the address changes", async () => {
    const page = await visit("/plain/playground/#in1=x&kind=roots&v=2");
    expect(await page.getByRole("alert").innerText()).toContain("needs a later playground");
    await after(page, () => page.evaluate(() => (location.hash = "in1=x-7&kind=roots&v=1")));
    expect((await rowsOf(page))[0][0]).toBe("7");
  });
});
