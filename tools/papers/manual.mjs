// Writes the table of docs/papers.md: one row to a paper.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { ROOT } from "../workspace.mjs";
import { written } from "./figures.mjs";

export async function updateManual(papers) {
  const rows = papers.map(({ citation, methods, figures }) => {
    const { what, published, ours, digits } = figures.find(({ headline }) => headline);
    const names = methods.split(" ").map((name) => `\`${name}\``);
    return [citation, names.join(", "), what, written(published), written(ours, digits)];
  });
  const table = [["Paper", "Methods here", "Figure", "Published", "Ours"], Array(5).fill("-"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |\n`)
    .join("");
  const filepath = join(ROOT, "docs/papers.md");
  const page = readFileSync(filepath, "utf8").replace(/(^\|.*\n)+/m, () => table);
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
}
