// `npm run pack-package -- NAME OUT` packs one package, and just those that it needs, into the folder OUT.
import { join, resolve } from "node:path";
import { publishedPackages, run, tarballName, withDependencies } from "../workspace.mjs";

const [name = "", out = "packs"] = process.argv.slice(2);
const folder = name.replace("@rootsmith/", "");
const folders = publishedPackages().map((entry) => entry.folder);
if (!folders.includes(folder)) {
  console.error(`Name one of these packages, and then a folder: ${folders.join(", ")}.`);
  process.exit(2);
}

const destination = resolve(process.env.INIT_CWD ?? ".", out);
const needed = withDependencies(folder);
const filters = needed.map((entry) => `--filter ./packages/${entry.folder}`).join(" ");
run(`npx --no -- pnpm -r ${filters} pack --pack-destination "${destination}"`);
const tarballs = needed.map((entry) => JSON.stringify(join(destination, tarballName(entry))));
console.log(`In your project, run:\nnpm install ${tarballs.join(" ")}`);
