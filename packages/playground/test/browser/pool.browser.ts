// The library's own pool, in a real browser.
import { describe, expect, it } from "vitest";
import { visit } from "./harness.ts";

const BLOCKED = /Content Security Policy/;

describe("createPool in a browser", () => {
  it.for([
    ["plain", "wasm-simd", true],
    ["isolated", "wasm-simd", true],
    ["allowing", "wasm-simd", true],
    ["no-wasm", "typescript", true],
    ["strict", "typescript", false],
  ])("solves under the headers %s, on %s kernels", async ([policy, kernel, usesWorkers]) => {
    const page = await visit(`/${policy}/library/`, {
      expectedErrors: policy === "strict" ? BLOCKED : undefined,
    });
    const found = await page.evaluate(async () => {
      const pool = rootsmith.createPool({ threads: 2 });
      // Rows of (x - k)(x + 1), enough for several jobs.
      const ascending = Float64Array.from(
        { length: 300_000 },
        (_, i) => [-Math.floor(i / 3), 1 - Math.floor(i / 3), 1][i % 3],
      );
      const [single, batch, failure] = await Promise.all([
        pool.roots("x^200 - x - 1"),
        pool.rootsBatch({ ascending, degree: 2 }),
        pool.roots("x +").catch((error) => error),
      ]);
      return {
        certificate: single.certificate,
        residual: Math.max(
          ...single.roots.filter(({ im }) => im === 0).map(({ re }) => Math.abs(re ** 200 - re - 1)),
        ),
        count: single.roots.length,
        kernels: [...new Set(single.trace.flatMap((entry) => entry.kernel ?? []))],
        wrongRows: batch.count.filter((_, k) => !(Math.abs(batch.re[2 * k + 1] - k) <= 1e-14 * k)).length,
        shared: !(batch.re.buffer instanceof ArrayBuffer),
        code: failure.code,
      };
    });
    expect(found).toMatchObject({
      certificate: "given",
      count: 200,
      kernels: [kernel],
      wrongRows: 0,
      shared: policy === "isolated",
      code: "invalid-input",
    });
    expect(found.residual).toBeLessThan(1e-12);
    await expect.poll(() => page.workers().length).toBe(usesWorkers ? 2 : 0);
  });

  it("shares one polynomial of high degree where memory can be shared, with the same result", async () => {
    const page = await visit("/isolated/library/");
    const solve = (threads) =>
      page.evaluate(async (count) => {
        window.pool?.close();
        window.pool = rootsmith.createPool({ threads: count });
        const { roots, certificate } = await pool.roots("x^20000 - x - 1");
        return { certificate, roots: JSON.stringify(roots), count: roots.length };
      }, threads);
    const team = await solve(2);
    expect(page.workers()).toHaveLength(2);
    expect(team).toMatchObject({ certificate: "given", count: 20_000 });
    expect((await solve(1)).roots === team.roots).toBe(true);
  });

  it.for(["plain", "isolated"])("aborts a running call, goes on, and closes (%s)", async (policy) => {
    const page = await visit(`/${policy}/library/`);
    const outcome = await page.evaluate(async () => {
      const pool = rootsmith.createPool({ threads: 2 });
      const controller = new AbortController();
      const options = {
        signal: controller.signal,
        onProgress: () => controller.abort(),
        stages: { iterate: "aberth" },
      };
      const aborted = await pool.roots("x^200000 - x - 1", options).catch((error) => error.name);
      const { roots } = await pool.roots("x^2 - 4");
      pool.close();
      return [aborted, roots.map(({ re }) => re)];
    });
    expect(outcome).toEqual(["AbortError", [-2, 2]]);
    await expect.poll(() => page.workers().length).toBe(0);
  });
});
