// Runs every example of the manual: each block of code, and each line of a shell block that calls rootsmith.
// The examples in doc comments run too.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { cli } from "../../packages/rootsmith/test/cli/harness.ts";
import { ROOT, publishedPackages } from "../workspace.mjs";

const MANUAL = ["docs", "docs/guides"].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(".md") ? [`${folder}/${name}`] : [])),
);
const PAGES = [
  "README.md",
  ...MANUAL,
  ...publishedPackages().map(({ folder }) => `packages/${folder}/README.md`),
];
// Beside docs/, so that a relative import means the same.
const SCRATCH = join(ROOT, ".examples");

/** A `text` block right after a block of code is what that code prints. */
function blocksOf(page, languages) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^```(\w+)\n(.*?)^```$(?:\n\n```text\n(.*?)^```$)?/gms)]
    .filter(([, language]) => languages.includes(language))
    .map(([, , code, output]) => ({ code, output }));
}

function commandsOf(page) {
  const lines = blocksOf(page, ["sh"]).flatMap(({ code }) => code.replaceAll("\\\n", " ").split("\n"));
  return lines.flatMap(
    (line) => /^(?:rootsmith|npm start(?: --silent)? --) (.*?)(?:\s+#.*)?$/.exec(line)?.[1] ?? [],
  );
}

/** The `@example` blocks of the doc comments in a folder. */
function commentExamplesOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!generated)\.ts$/.test(file));
  return files.flatMap((file) =>
    [...readFileSync(join(folder, file), "utf8").matchAll(/@example\n(.*?)\n *\*(?:\/| @)/gs)].map(
      ([, lines]) => ({ file, code: lines.replace(/^ *\* ?/gm, "") }),
    ),
  );
}

const wordsOf = (command) =>
  command.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));

beforeAll(() => {
  mkdirSync(join(SCRATCH, "guides"), { recursive: true });
  for (const name of ["log", "table"]) vi.spyOn(console, name).mockImplementation(() => undefined);
});

afterAll(() => {
  rmSync(SCRATCH, { recursive: true });
  vi.restoreAllMocks();
});

it("lists every page of the manual in the README", () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  expect(MANUAL.filter((page) => !readme.includes(`(${page})`))).toEqual(["docs/index.md"]);
});

describe.each(publishedPackages())("the package $folder", ({ folder, path, manifest }) => {
  it("has a README that stands alone", () => {
    const readme = readFileSync(join(path, "README.md"), "utf8");
    expect(readme).toContain(`npm install ${manifest.name}`);
    expect(readme).not.toMatch(/\]\((?!#)/);
    expect(blocksOf(`packages/${folder}/README.md`, ["js", "ts"]).length).toBeGreaterThan(0);
    expect(manifest.keywords.length).toBeGreaterThan(0);
  });

  // An example may use whatever its own file and package, `rootsmith` and `rootsmith/plot` export.
  for (const { file, code } of commentExamplesOf(join(path, "src"))) {
    it(`runs the example in ${file}: ${code.slice(0, 40)}`, async () => {
      const sources = [
        "plot/src/index",
        "rootsmith/src/index",
        `${folder}/src/index`,
        `${folder}/src/${file.slice(0, -3)}`,
      ].map((own) => import(join(ROOT, "packages", `${own}.ts`)));
      const scope = Object.assign({}, ...(await Promise.all(sources)));
      const { code: script } = transformSync(`(async () => {\n${code}\nreturn "done";\n})()`, {
        loader: "ts",
      });
      const run = new Function(...Object.keys(scope), `return ${script}`);
      await expect(run(...Object.values(scope))).resolves.toBe("done");
    });
  }
});

describe.each(PAGES)("%s", (page) => {
  it("links only to files that exist", () => {
    const text = readFileSync(join(ROOT, page), "utf8").replace(/```.*?```|`[^`]*`/gs, "");
    const targets = [...text.matchAll(/\]\((?!https?:)([^)#\s]+)[^)]*\)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  it.for(blocksOf(page, ["js", "ts"]).map((block, i) => [i + 1, block]))(
    "runs example %i",
    async ([number, { code, output }]) => {
      const file = join(
        SCRATCH,
        page.includes("/guides/") ? "guides" : "",
        `${page.replaceAll("/", "-")}-${number}.ts`,
      );
      writeFileSync(file, code);
      console.log.mockClear();
      await expect(import(file)).resolves.toBeDefined();
      const printed = console.log.mock.calls.map((words) => `${words.join(" ")}\n`);
      if (output !== undefined) expect(printed.join("")).toBe(output);
    },
  );

  it.for(commandsOf(page))("runs rootsmith %s", async (command) => {
    const words = wordsOf(command).map((word) => (word.endsWith(".svg") ? join(SCRATCH, word) : word));
    expect(await cli(words)).toMatchObject({ status: 0 });
  });
});
