// A lint rule: no file reaches itself through its imports, those of types included. The layers part the packages.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();
const targetOf = (file, specifier) => (specifier.startsWith(".") ? [resolve(dirname(file), specifier)] : []);

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => targetOf(file, fileName)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, path] of chains) {
    if (file === to) return path;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...path, next]);
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: "problem", schema: [] },
  create: (context) => ({
    "ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]"(node) {
      const file = context.filename;
      const path = targetOf(file, node.source.value).flatMap((target) => chain(target, file) ?? []);
      if (path.length === 0) return;
      const names = path.map((step) => relative(dirname(file), step));
      context.report({ node, message: `This import closes a circle: ${names.join(" → ")}.` });
    },
  }),
};
