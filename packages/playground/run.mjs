// Builds the playground into a static folder and, without --build, serves that folder on localhost.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, preview } from "vite";
import workspace from "../../vitest.config.mjs";

const USAGE = "Usage: npm run playground -- [--port N | --build [--out FOLDER]]";
const root = fileURLToPath(new URL(".", import.meta.url));

async function main() {
  const options = { build: { type: "boolean" }, out: { type: "string" }, port: { type: "string" } };
  const { values } = parseArgs({ options });
  if (values.port !== undefined && !/^\d+$/.test(values.port)) throw new Error("--port takes a number.");
  const outDir =
    values.out === undefined ? join(root, "dist") : resolve(process.env.INIT_CWD ?? ".", values.out);
  const config = {
    root,
    base: "./",
    configFile: false,
    logLevel: "warn",
    resolve: workspace.resolve,
    worker: { format: "es" },
    // A folder that the user names may hold other things, so it is never emptied.
    build: {
      outDir,
      emptyOutDir: values.out === undefined,
      assetsInlineLimit: 0,
      modulePreload: false,
      rolldownOptions: { checks: { bundlerTimings: false } },
      target: "es2023",
      cssTarget: "chrome123",
    },
    preview: { host: "localhost", port: Number(values.port ?? 4173), strictPort: values.port !== undefined },
  };
  await build(config);
  if (values.build) {
    console.log(`The playground is in ${outDir}. Any static server can serve it, from any folder.`);
  } else {
    const { resolvedUrls } = await preview(config);
    console.log(`The playground is at ${resolvedUrls.local[0]} until you press Ctrl-C.`);
  }
}

try {
  await main();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(1);
}
