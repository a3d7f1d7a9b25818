// Writes docs/stages.md from the built pipelines and the stages' declarations. With --check, only compares.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { loadPackage } from "./bench/measure.mjs";
import { ROOT, publishedPackages } from "./workspace.mjs";

const { CALLS, builtInStrategies, partsOf } = await loadPackage("rootsmith");
const { stageLabel } = await loadPackage("strategy");
const PAGE = join(ROOT, "docs/stages.md");

/** The doc comment and the types of each `const x: Stage<Name, Input, Output> = { family, name }` in a file. */
function declaredIn(file) {
  const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  return source.statements.filter(ts.isVariableStatement).flatMap((statement) => {
    const [{ type, initializer }] = statement.declarationList.declarations;
    if (type?.typeName?.getText() !== "Stage") return [];
    const field = (key) =>
      initializer.properties.find(({ name }) => name?.getText() === key)?.initializer.text;
    const [, input, output] = type.typeArguments.map((node) =>
      node
        .getText()
        .replace(/\breadonly |\/\*.*?\*\//gs, "")
        .replace(/\s+/g, " "),
    );
    const text = ts.getTextOfJSDocComment(statement.jsDoc?.at(-1).comment) ?? "";
    const label = stageLabel({ family: field("family"), name: field("name") });
    return [
      [label, { input, output, text: text.replace(/\s+/g, " ").replace(/\{@link (\w+) ?\}/g, "`$1`") }],
    ];
  });
}

const declared = new Map(
  publishedPackages().flatMap(({ path }) =>
    readdirSync(join(path, "src"), { recursive: true })
      .filter((name) => /(?<!\.generated)\.ts$/.test(name))
      .flatMap((name) => declaredIn(join(path, "src", name))),
  ),
);

const pipelines = Object.entries(CALLS).flatMap(([call, { pipelines }]) =>
  pipelines.map((make) => ({ call, make })),
);
const usual = new Set(pipelines.map(({ make }) => make()));
for (const strategy of usual)
  for (const part of partsOf(strategy)) if (part.strategy) usual.add(part.strategy);
const usualIds = new Set([...usual].map(({ id }) => id));

const code = (list) => list.map((text) => `\`${text.replaceAll("|", "\\|")}\``).join(", ") || "none";
const all = builtInStrategies().flatMap(({ strategies }) => strategies);
const sections = [...new Set(all.map(({ stage }) => stageLabel(stage)))].sort().map((label) => {
  const { input, output, text } = declared.get(label);
  const rows = all
    .filter(({ stage }) => stageLabel(stage) === label)
    .sort((a, b) => usualIds.has(b.id) - usualIds.has(a.id))
    .map(
      ({ id, summary }) =>
        `| ${code([id])} | ${usualIds.has(id) ? "yes" : ""} | ${summary.replace(/[|<*]/g, "\\$&")} |`,
    );
  return `## ${label}\n\n${text}\n\nInput: \`${input}\`. Output: \`${output}\`.\n\n| Strategy | Default | What it does |\n|-|-|-|\n${rows.join("\n")}`;
});
const calls = pipelines.map(
  ({ call, make }) =>
    `| ${code([call])} | ${code([make().id])} | ${code([stageLabel(make.stage)])} | ${code(Object.keys(make.slots))} |`,
);

const page = await format(
  `# Stages and strategies

\`npm run stages\` generates this page from the pipelines. A stage is named by its family and its name; the name alone is
its key in \`stages\` and \`--stage\`. A strategy is marked as a default if some call's default pipeline holds it.
\`rootsmith methods --tree CALL\` shows when each of those runs.

| Call | Default method | Its stage | Slots |
|-|-|-|-|
${calls.join("\n")}

${sections.join("\n\n")}
`,
  { ...(await resolveConfig(PAGE)), parser: "markdown" },
);

if (!process.argv.includes("--check")) writeFileSync(PAGE, page);
else if (page !== readFileSync(PAGE, "utf8")) {
  console.error("docs/stages.md differs from the pipelines. Run: npm run stages");
  process.exitCode = 1;
}
