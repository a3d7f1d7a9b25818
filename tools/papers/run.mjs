// `npm run papers [-- NAME…]` recomputes the papers' figures, and fails if one misses its pass mark.
// A name is a paper's or a field's. --full adds the largest sizes; --update rewrites the table of docs/papers.md.
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { printTable } from "../bench/measure.mjs";
import { written } from "./figures.mjs";
import { updateManual } from "./manual.mjs";

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { full: { type: "boolean" }, update: { type: "boolean" } },
});

const all = [];
for (const file of readdirSync(new URL("fields", import.meta.url))) {
  const { papers } = await import(`./fields/${file}`);
  all.push(...papers.map((paper) => ({ ...paper, field: file.replace(/\.mjs$/, "") })));
}
const known = [...new Set([...all.map(({ field }) => field), ...all.map(({ name }) => name)])];
if (names.some((name) => !known.includes(name)) || (flags.update && names.length > 0)) {
  console.error(`Usage: npm run papers -- [--full] [--update | NAME…]\nNames: ${known.join(", ")}`);
  process.exit(2);
}

function figuresOf(paper) {
  const figures = [];
  try {
    for (const figure of paper.figures(flags))
      figures.push({ ...figure, met: figure.mark.holds(figure.ours) });
  } catch (error) {
    figures.push({ what: `stopped: ${error.message}`, mark: { text: "runs" }, met: false });
  }
  return figures;
}

const chosen = all.filter(
  ({ name, field }) => names.length === 0 || names.includes(name) || names.includes(field),
);
const results = chosen.map((paper) => {
  const figures = figuresOf(paper);
  printTable(
    `${paper.name}: ${paper.citation}`,
    figures.map(({ what, published, ours, digits, mark, met }) => ({
      figure: what,
      published: written(published),
      ours: written(ours, digits),
      "pass mark": mark.text,
      result: met ? "met" : "MISSED",
    })),
  );
  return { ...paper, figures };
});

const figures = results.flatMap((paper) => paper.figures);
const missed = figures.filter(({ met }) => !met).length;
console.log(`\nPapers: ${results.length}. Figures: ${figures.length}. Missed: ${missed}.`);
if (missed > 0) process.exitCode = 1;
else if (flags.update) await updateManual(results);
