// Lints the paths given, or the whole workspace. ESLint lives in tools/ to keep the root install small.
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";

const eslint = new ESLint({
  cwd: fileURLToPath(new URL("..", import.meta.url)),
  overrideConfigFile: "tools/eslint.config.mjs",
});
const paths = process.argv.slice(2);
const results = await eslint.lintFiles(paths.length > 0 ? paths : ["."]);
process.stdout.write(await (await eslint.loadFormatter("stylish")).format(results));
if (results.some((file) => file.messages.length > 0)) process.exitCode = 1;
