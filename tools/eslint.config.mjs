import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import { LAYERS } from "./layers.mjs";
import { noImportCircles } from "./no-import-circles.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const importName = (folder) => (folder === "rootsmith" ? folder : `@rootsmith/${folder}`);

function importRule(folder, { node }) {
  const notBelow = Object.keys(LAYERS).filter((other) => LAYERS[other] >= LAYERS[folder]);
  const patterns = [
    {
      regex: `^(${notBelow.map(importName).join("|")})(/|$)`,
      message: `${folder} may import only from lower layers (tools/layers.mjs).`,
    },
    {
      regex: "^@rootsmith/[^/]+/(?!(internal|methods)$)|^\\.\\./.*/(src|dist)/",
      message: "Import another package by its name.",
    },
    ...(node ? [] : [{ regex: "^node:", message: "Only the command line may use Node's modules." }]),
  ];
  return { "no-restricted-imports": ["error", { patterns }] };
}

export default tseslint.config(
  { ignores: ["**/dist/", "**/*.generated.ts", ".nx/", "docs/api/", "docs/.vitepress/{cache,.temp}/"] },
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["packages/*/{test,assembly}/**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: "tsconfig.json", tsconfigRootDir: root } },
    plugins: { rootsmith: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "rootsmith/no-import-circles": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["packages/*/{src,test}/**/*.ts"],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  ...Object.keys(LAYERS).map((folder) => ({
    files: [`packages/${folder}/src/**/*.ts`],
    rules: importRule(folder, { node: false }),
  })),
  { files: ["packages/rootsmith/src/cli/**/*.ts"], rules: importRule("rootsmith", { node: true }) },
);
