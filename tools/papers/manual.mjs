// Writes the tables of docs/papers.md: one figure of each paper, then every figure that falls short.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { ROOT } from "../workspace.mjs";
import { written } from "./figures.mjs";

const table = (head, rows) =>
  [head, head.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
const COLUMNS = ["Figure", "Published", "Its method here", "Our default"];
const cellsOf = ({ what, published, ours, usual, digits }) => [
  what,
  written(published),
  written(ours, digits),
  written(usual, digits),
];

export async function updateManual(papers) {
  const headlines = papers.map(({ citation, methods, figures }) => {
    const figure = figures.find(({ headline }) => headline);
    const names = methods.split(" ").map((name) => `\`${name}\``);
    return [citation, names.join(", "), ...cellsOf(figure), figure.verdict];
  });
  const short = papers.flatMap(({ name, figures }) =>
    figures.filter(({ verdict }) => verdict === "short").map((figure) => [`\`${name}\``, ...cellsOf(figure)]),
  );
  const tables = [
    table(["Paper", "Methods here", ...COLUMNS, "Result"], headlines),
    table(["Paper", ...COLUMNS], short),
  ];
  const filepath = join(ROOT, "docs/papers.md");
  const page = readFileSync(filepath, "utf8").replace(/(^\|.*\n)+/gm, () => tables.shift());
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
}
