// `npm run papers [-- NAME…]` recomputes the papers' figures, and fails if one misses its pass mark.
// A name is a paper's or a field's. --quick keeps the papers that take little time, --full adds the largest sizes,
// and --update rewrites the tables of docs/papers.md.
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { printTable } from "../bench/measure.mjs";
import { VERDICTS, verdictOf, written } from "./figures.mjs";
import { updateManual } from "./manual.mjs";

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: "boolean" }, full: { type: "boolean" }, update: { type: "boolean" } },
});

const all = [];
for (const file of readdirSync(new URL("fields", import.meta.url))) {
  const { papers } = await import(`./fields/${file}`);
  all.push(...papers.map((paper) => ({ ...paper, field: file.replace(/\.mjs$/, "") })));
}
const known = [...new Set([...all.map(({ field }) => field), ...all.map(({ name }) => name)])];
if (names.some((name) => !known.includes(name)) || (flags.update && (flags.quick || names.length > 0))) {
  console.error(`Usage: npm run papers -- [--full] [--update | --quick | NAME…]\nNames: ${known.join(", ")}`);
  process.exit(2);
}

function figuresOf(paper) {
  const figures = [];
  try {
    for (const figure of paper.figures(flags)) figures.push({ ...figure, verdict: verdictOf(figure) });
  } catch (error) {
    figures.push({ what: `stopped: ${error.message}`, mark: { text: "runs" }, verdict: "MISSED" });
  }
  return figures;
}

const chosen = all.filter(
  ({ name, field, quick }) =>
    (quick || !flags.quick) && (names.length === 0 || names.includes(name) || names.includes(field)),
);
const results = chosen.map((paper) => {
  const figures = figuresOf(paper);
  printTable(
    `${paper.name}: ${paper.citation}`,
    figures.map(({ what, published, ours, usual, usualMark, digits, mark, verdict }) => ({
      figure: what,
      published: written(published),
      "its method here": written(ours, digits),
      "pass mark": mark.text,
      "our default": written(usual, digits) + (usualMark ? ` (${usualMark.text})` : ""),
      result: verdict,
    })),
  );
  return { ...paper, figures };
});

const figures = results.flatMap((paper) => paper.figures);
const count = (wanted) => figures.filter(({ verdict }) => verdict === wanted).length;
const counts = VERDICTS.map((verdict) => `${count(verdict)} ${verdict.toLowerCase()}`).join(", ");
console.log(`\nPapers: ${results.length}. Figures: ${figures.length}, of which ${counts}.`);
if (count("MISSED") > 0) process.exitCode = 1;
else if (flags.update) await updateManual(results);
