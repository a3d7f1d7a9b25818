// The tests that need Chromium: `npm run test-browser`. `npm test` leaves them out.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import workspace from "../../../../vitest.config.mjs";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  cacheDir: "../../node_modules/.vite",
  resolve: workspace.resolve,
  test: {
    include: ["*.browser.ts"],
    globalSetup: "site.ts",
    isolate: false,
    fileParallelism: false,
    // Guards against hangs on a slow machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
  },
});
