// `npm run bench -- NAME [ARGUMENTS]` runs suites/NAME.mjs.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const names = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.mjs$/, ""));
const [name, ...rest] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`Usage: npm run bench -- ${names.join("|")}`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, Node ${process.version}. A ratio is the peer's time over ours.`);
const suite = await import(`./suites/${name}.mjs`);
await suite.run(rest);
