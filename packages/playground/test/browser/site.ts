// Starts Chromium, builds the playground and a bundle of the library, and serves both from subfolders.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright-core";

const PACKAGES = fileURLToPath(new URL("../../..", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The first part of a path chooses the headers. */
const HEADERS = {
  plain: {},
  isolated: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  strict: { "Content-Security-Policy": "default-src 'self'" },
  "no-wasm": { "Content-Security-Policy": "default-src 'self'; worker-src blob:" },
  allowing: { "Content-Security-Policy": "default-src 'self' 'wasm-unsafe-eval'; worker-src blob:" },
};

function findChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    CHROMIUM
      ? `CHROMIUM names ${CHROMIUM}, which does not exist.`
      : "The browser tests need Chromium. Put it on PATH (Debian: apt-get install chromium), or set CHROMIUM to its file.",
  );
}

async function buildSite(folder) {
  execFileSync(process.execPath, [
    join(PACKAGES, "playground/run.mjs"),
    "--build",
    "--out",
    join(folder, "playground"),
  ]);
  // The library as a user's bundler takes it.
  const entryPoints = { rootsmith: join(PACKAGES, "rootsmith/dist/index.js") };
  await build({ entryPoints, outdir: join(folder, "library"), bundle: true, splitting: true, format: "esm" });
  writeFileSync(
    join(folder, "library/index.html"),
    '<!doctype html><script type="module" src="main.js"></script>',
  );
  writeFileSync(
    join(folder, "library/main.js"),
    'import * as library from "./rootsmith.js"; window.rootsmith = library;',
  );
}

export default async function setup({ provide }) {
  const executablePath = findChromium();
  const folder = mkdtempSync(join(tmpdir(), "rootsmith-site-"));
  await buildSite(folder);
  const server = createServer((request, response) => {
    const [, policy, ...path] = new URL(request.url, "http://localhost").pathname
      .replace(/\/$/, "/index.html")
      .split("/");
    const file = join(folder, ...path);
    if (policy === "favicon.ico") response.writeHead(204).end();
    else if (!(policy in HEADERS) || !existsSync(file)) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "Content-Type": TYPES[extname(file)], ...HEADERS[policy] })
        .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launchServer({
    executablePath,
    host: "127.0.0.1",
    args: ["--disable-gpu", "--disable-quic"],
  });
  provide("origin", `http://127.0.0.1:${server.address().port}`);
  provide("browser", browser.wsEndpoint());
  return async () => {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  };
}
