import { chromium } from "playwright-core";
import { expect, inject, onTestFinished } from "vitest";
import { writeLink } from "../../src/problem/link.ts";

export const ORIGIN = inject("origin");
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** A fresh tab. The test fails if it throws, logs an error that is not expected, or asks another origin for anything. */
export async function visit(path, { expectedErrors = /^$/, ...device } = {}) {
  const browser = await chromium.connect(inject("browser"));
  const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...device });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !expectedErrors.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== ORIGIN) faults.push(request.url());
  });
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  await page.goto(ORIGIN + path);
  return page;
}

export const pathOf = (problem) => `/plain/playground/${problem ? `#${writeLink(problem)}` : ""}`;

/** Waits until the problem is solved and its plots are drawn. */
export const settled = (page) =>
  page.waitForFunction(
    () =>
      document.querySelector("#output").ariaBusy === "false" &&
      [...document.querySelectorAll(".plot")].every((plot) => plot.ariaBusy === "false"),
    undefined,
    { timeout: 100_000 },
  );

export async function playground(problem, device) {
  const page = await visit(pathOf(problem), device);
  await settled(page);
  return page;
}

/** Does something, and gives the text of the result that follows. */
export async function after(page, action) {
  const before = await page.locator("#output > *").elementHandle();
  await action();
  await page.waitForFunction((node) => !node.isConnected, before, { timeout: 100_000 });
  await settled(page);
  return page.locator("#output").innerText();
}

export const click = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
export const choose = (page, name) => page.getByRole("radio", { name, exact: true }).check();

/** The cells of a panel's first table. */
export const rowsOf = (page, side = 0) =>
  page
    .locator(".panel")
    .nth(side)
    .locator("tbody")
    .first()
    .evaluate((body) => [...body.rows].map((row) => [...row.cells].map((cell) => cell.textContent)));

export async function viewOf(page, side = 0) {
  await settled(page);
  const [left, right, bottom, top] = (await page.locator(".surface").nth(side).getAttribute("data-view"))
    .split(",")
    .map(Number);
  return { left, right, bottom, top, width: right - left, height: top - bottom };
}

export async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  return after(page, () => page.dispatchEvent(selector, "drop", { dataTransfer }));
}

export async function downloaded(page, format) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, `Download ${format}`)]);
  return {
    name: download.suggestedFilename(),
    text: Buffer.concat(await (await download.createReadStream()).toArray()).toString(),
  };
}
