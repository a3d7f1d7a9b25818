// Times `roots` and its peers over the degrees, and draws them in an SVG file.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bestSeconds, formatSeconds, loadPackage } from "../measure.mjs";
import { polText, timeMpsolve } from "../mpsolve.mjs";
import { runPython } from "../peers.mjs";
import { GRID, sample } from "../polynomials.mjs";

const { roots } = await loadPackage("rootsmith");

const SERIES = [
  {
    name: "roots, certified",
    colour: "#0b6e4f",
    degrees: [3, 10, 30, 100, 300, 1000, 3000, 10_000, 100_000, 1_000_000],
    time: (ascending) => bestSeconds(() => roots({ ascending }), { rounds: ascending.length > 1e5 ? 1 : 5 }),
  },
  {
    name: "numpy.roots",
    colour: "#b3541e",
    degrees: [3, 10, 30, 100, 300, 1000],
    time: (p) => runPython("numpy_roots.py", [p]).seconds,
  },
  {
    name: "MPSolve, isolation",
    colour: "#3454a8",
    degrees: [500, 1000, 2000, 4000],
    time: (p) => timeMpsolve(polText(p.map((a) => a * GRID)), ["-Gi"], 1).seconds,
  },
];

const xOf = (degree) => (70 + 90 * Math.log10(degree)).toFixed(1);
const yOf = (seconds) => (100 - 40 * Math.log10(seconds)).toFixed(1);
const text = (x, y, anchor, words, colour = "#333") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${words}</text>`;

export function run() {
  const parts = [];
  for (let power = 0; power <= 6; power++) {
    const x = xOf(10 ** power);
    parts.push(
      `<path d="M${x} 20V340" stroke="#ddd"/>`,
      text(x, 358, "middle", (10 ** power).toLocaleString("en")),
    );
  }
  for (let power = -6; power <= 2; power++) {
    const y = yOf(10 ** power);
    parts.push(
      `<path d="M70 ${y}H610" stroke="#ddd"/>`,
      text(62, Number(y) + 4, "end", formatSeconds(Number(`1e${power}`))),
    );
  }
  SERIES.forEach(({ name, colour, degrees, time }, row) => {
    const points = degrees.map((degree) => `${xOf(degree)},${yOf(time(sample("gaussian", degree)[0]))}`);
    parts.push(`<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-width="2.5"/>`);
    parts.push(text(82, 40 + 18 * row, "start", name, colour));
  });
  parts.push(text(340, 380, "middle", "degree (Gaussian real coefficients, one thread)"));
  const head =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 390" font-family="sans-serif" font-size="13">';
  const svg = [head, '<rect width="660" height="390" fill="#fff"/>', ...parts, "</svg>\n"].join("\n");
  const file = join(mkdtempSync(join(tmpdir(), "rootsmith-")), "time-against-degree.svg");
  writeFileSync(file, svg);
  console.log(`The picture is ${file}`);
}
