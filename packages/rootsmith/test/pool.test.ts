import { getEventListeners } from "node:events";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { createPool, roots, rootsBatch, weierstrass } from "rootsmith";
import { describe, expect, it, onTestFinished } from "vitest";
import { Scheduler } from "../src/pool/scheduler.ts";

function poolOf(threads) {
  const pool = createPool({ threads });
  onTestFinished(() => pool.close());
  return pool;
}

function randomList(length) {
  const random = seededRandom(length);
  return Float64Array.from({ length }, () => gaussian(random));
}

const SLOW = ["x^500 + x + 1", { digits: 100_000 }];
const same = (a, b) => a.length === b.length && a.every((x, i) => Object.is(x, b[i]));

it("gives what the synchronous call gives", async () => {
  const pool = poolOf(2);
  const inputs = ["x^2 - 2", "(x - 1)^3 (x - 1e-400)", { descending: [1n, 0n, 10n ** 30n] }, "5"];
  const results = await Promise.all(inputs.map((p) => pool.roots(p)));
  expect(results.map((result) => ({ ...result, trace: [] }))).toEqual(
    inputs.map((p) => ({ ...roots(p), trace: [] })),
  );
  const { eigenvalues } = await pool.polyeig({ ascending: [[[-4]], [[0]], [[1]]] });
  expect(eigenvalues.map(({ re }) => Math.abs(re))).toEqual([expect.closeTo(2, 14), expect.closeTo(2, 14)]);
});

it("takes strategies by id, and keeps the codes of errors", async () => {
  const pool = poolOf(1);
  expect(
    (await pool.roots("x^3 - 2", { method: "weierstrass" })).trace.map((entry) => entry.strategy),
  ).toContain("weierstrass");
  await expect(pool.roots("x^3 - 2", { method: weierstrass() })).rejects.toThrow(/by id/);
  await expect(pool.roots("x", { method: "abert" })).rejects.toThrow(/Did you mean "aberth"/);
  await expect(pool.roots("x +")).rejects.toMatchObject({ name: "RootsmithError", code: "invalid-input" });
  await expect(pool.roots(() => 1)).rejects.toThrow(/plain data/);
  await expect(pool.roots(SLOW[0], { ...SLOW[1], timeLimit: 20 })).rejects.toMatchObject({
    code: "time-limit",
  });
  expect((await pool.roots("x - 3")).roots[0].re).toBe(3);
});

it("cancels a running and a waiting call, and goes on", async () => {
  const pool = poolOf(1);
  const controller = new AbortController();
  const { signal } = controller;
  const running = pool.roots(SLOW[0], { ...SLOW[1], signal, onProgress: () => controller.abort() });
  const waiting = pool.roots("x - 1", { signal });
  const other = pool.roots("x - 2");
  for (const { reason } of await Promise.allSettled([running, waiting]))
    expect(reason.name).toBe("AbortError");
  expect((await other).roots[0].re).toBe(2);
  await expect(pool.roots("x", { signal })).rejects.toMatchObject({ name: "AbortError" });
});

it("rejects what is pending when it closes", async () => {
  const pool = poolOf(1);
  const pending = pool.roots(...SLOW);
  pool.close();
  await expect(pending).rejects.toThrow(/closed/);
  await expect(pool.roots("x")).rejects.toThrow(/closed/);
});

describe("whatever the number of threads", () => {
  it("a batch has the same roots", async () => {
    const batch = { ascending: randomList(4 * 70_001), degree: 3 };
    batch.ascending[4 * 40_000 + 3] = 0;
    const alone = rootsBatch(batch, { certify: true });
    const into = {
      re: alone.re.map(() => 0),
      im: alone.im.map(() => 0),
      count: alone.count.map(() => 0),
      radius: alone.re.map(() => 0),
    };
    for (const result of [
      await poolOf(3).rootsBatch(batch, { certify: true }),
      await poolOf(2).rootsBatch(batch, { certify: true, into }),
    ]) {
      for (const name of ["re", "im", "count", "radius"]) expect(same(result[name], alone[name])).toBe(true);
    }
    expect(into.count[40_000]).toBe(2);
  });

  it("one large polynomial has the same discs", async () => {
    const input = { ascending: randomList(20_001) };
    const discs = (result) => result.roots.flatMap(({ re, im, radius }) => [re, im, radius]);
    const alone = roots(input);
    const together = await poolOf(2).roots(input);
    expect(together.trace.map((entry) => entry.strategy)).toContain("taylor-discs");
    expect(same(discs(together), discs(alone))).toBe(true);
  });
});

describe("the scheduler", () => {
  const job = (inputs) => ({
    width: 1,
    request: () => ({ call: "roots", inputs, options: {}, wantsProgress: false }),
  });

  it("rejects the job of a worker that dies, and starts another", async () => {
    const source = `
      const { parentPort } = require("node:worker_threads");
      parentPort.on("message", ({ inputs }) => inputs[0] === "die" ? process.exit(7) : parentPort.postMessage({ kind: "result", value: inputs[0] }));
      parentPort.postMessage({ kind: "ready" });`;
    const scheduler = new Scheduler(1, source);
    onTestFinished(() => scheduler.close());
    const [dead, next] = await Promise.allSettled([
      scheduler.run(job(["die"])),
      scheduler.run(job(["live"])),
    ]);
    expect(dead.reason.message).toMatch(/worker died.*status 7/);
    expect(next.value.value).toBe("live");
  });

  it("works in the caller's thread where no worker starts", async () => {
    const scheduler = new Scheduler(2, 'throw new Error("forbidden");');
    const answers = await Promise.all([scheduler.run(job(["(x-1)^2"])), scheduler.run(job(["(x-2)^2"]))]);
    expect(answers.map(({ value }) => value.roots[0].re)).toEqual([1, 2]);
  });
});

it("cancels many calls through one listener on their signal", async () => {
  const own = createPool({ threads: 1 });
  const controller = new AbortController();
  const calls = Array.from({ length: 5000 }, () => own.roots("x^3 - 2", { signal: controller.signal }));
  expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
  controller.abort();
  const outcomes = await Promise.allSettled(calls);
  expect(outcomes.every(({ reason }) => reason?.name === "AbortError")).toBe(true);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  expect((await own.roots("x - 2")).roots[0].re).toBe(2);
  own.close();
});
