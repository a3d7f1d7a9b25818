// Compares each built package's exports with its committed NAME.api.md. With --update, rewrites the reports.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { publishedPackages } from "../workspace.mjs";

const update = process.argv.includes("--update");
const entryOf = ({ path }) => join(path, "dist/index.d.ts");
const quiet = { default: { logLevel: "none" } };
const packages = publishedPackages();

function configOf(entry) {
  const compilerOptions = { module: "nodenext", strict: true, skipLibCheck: true, types: [] };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(entry.path, "package.json"),
    configObject: {
      projectFolder: entry.path,
      mainEntryPointFilePath: entryOf(entry),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: packages.map(entryOf) } },
      // Types that an export only mentions are promised too.
      apiReport: {
        enabled: true,
        reportFileName: entry.folder,
        reportFolder: entry.path,
        reportTempFolder: tmpdir(),
        includeForgottenExports: true,
        reportVariants: ["public"],
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  });
  // The one report leaves out what is tagged @internal, so it needs no variant in its name.
  config.reportConfigs[0].fileName = `${entry.folder}.api.md`;
  return config;
}

const configs = packages.map(configOf);
const compilerState = CompilerState.create(configs[0]);
const changed = configs.filter(
  (config) =>
    Extractor.invoke(config, {
      localBuild: update,
      compilerState,
      messageCallback: (message) => (message.handled = true),
    }).apiReportChanged,
);
if (changed.length > 0 && !update) {
  console.error(
    `The exports of ${changed.map((config) => config.packageJson.name).join(", ")} differ from their reports.`,
  );
  console.error(
    "A release must keep every export working. If this change does, run: npm run api -- --update",
  );
  process.exitCode = 1;
}
