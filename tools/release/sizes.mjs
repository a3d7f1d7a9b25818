// The size of a browser bundle of each package and of the main calls. Fails if a bundle breaks its promise.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { printTable } from "../bench/measure.mjs";
import { ROOT, publishedPackages } from "../workspace.mjs";

const LARGEST_DEFAULT_PIPELINE = 100_000;
/** What `roots` never runs. Of matrix-polynomial it needs only the colleague matrix. */
const UNREACHABLE =
  /\/(matrix-polynomial|resultant-bivariate|root-splitting|formats|plot|cli|pool|sos|batch)\/|weierstrass|strategies\.js/;

async function bundle(folder, names) {
  const contents = `export ${names} from "./packages/${folder}/dist/index.js";`;
  const settings = {
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    metafile: true,
  };
  const { outputFiles, metafile } = await build({ stdin: { contents, resolveDir: ROOT }, ...settings });
  const [{ inputs }] = Object.values(metafile.outputs);
  const { contents: bytes } = outputFiles[0];
  const row = {
    import: `${names} from ${folder}`,
    "minified, kB": Math.ceil(bytes.length / 1000),
    "gzipped, kB": Math.ceil(gzipSync(bytes).length / 1000),
  };
  return {
    row,
    bytes: bytes.length,
    files: Object.keys(inputs).filter(
      (file) => inputs[file].bytesInOutput > 0 && !/\/(?:index|methods)\.js$/.test(file),
    ),
  };
}

const [pipeline, roots, ...others] = await Promise.all([
  bundle("root-iteration", "{ rootsPipeline }"),
  bundle("rootsmith", "{ roots }"),
  bundle("root-iteration", "{ certifiedRoots }"),
  ...publishedPackages().map(({ folder }) => bundle(folder, "*")),
]);
printTable(
  "Bundles, with their dependencies and embedded kernels",
  [pipeline, roots, ...others].map(({ row }) => row),
);

const stray = roots.files.filter((file) => UNREACHABLE.test(file));
if (stray.length > 0)
  throw new Error(`A bundle of roots holds code that it cannot reach: ${stray.join(", ")}`);
if (pipeline.bytes >= LARGEST_DEFAULT_PIPELINE)
  throw new Error(`The default pipeline takes ${pipeline.bytes} bytes.`);
