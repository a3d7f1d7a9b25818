import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^rootsmith\/internal$/, replacement: `${packages}/rootsmith/src/internal.ts` },
      { find: /^@rootsmith\/([\w-]+)\/(internal|methods)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@?rootsmith\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^rootsmith$/, replacement: `${packages}/rootsmith/src/index.ts` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "tools/test/**/*.test.mjs"],
    setupFiles: ["tools/test/setup.mjs"],
    // No module keeps state between calls, so test files can share one load of the sources.
    isolate: false,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: "100%",
    // A guard against hangs on a slow machine. Speed is the benchmarks' business.
    testTimeout: 120_000,
  },
});
