// How the time to read a file grows, and large matrices against SciPy's readers. Arguments pick the parts: growth, scipy.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bestSeconds, formatRatio, formatSeconds, loadPackage, printTable } from "../measure.mjs";
import { runPython } from "../peers.mjs";
import { sample } from "../polynomials.mjs";

const { readMatrixFile, readPolynomialFile } = await loadPackage("formats");

const LAYOUTS = {
  column: (list) => list.join("\n"),
  row: (list) => list.join(", "),
  "power, coefficient": (list) => `power,coefficient\n${list.map((c, k) => `${k},${c}`).join("\n")}`,
  brackets: (list) => `[${list.join(" ")}]`,
  JSON: (list) => JSON.stringify({ ascending: list }),
  ".pol": (list) => `Degree=${list.length - 1};\nMonomial;\nReal;\nFloatingPoint;\n\n${list.join("\n")}`,
};

function growth() {
  const lists = [1e5, 1e6].map((degree) => sample("gaussian", degree)[0]);
  const rows = Object.entries(LAYOUTS).map(([layout, write]) => {
    const [small, large] = lists.map((list) => {
      const bytes = Buffer.from(write(list));
      return bestSeconds(() => readPolynomialFile(bytes, { order: "ascending" }), { rounds: 2 });
    });
    return { layout, "a million": formatSeconds(large), "over 100,000": formatRatio(large / small) };
  });
  printTable("Reading coefficients. Linear growth is 10×.", rows);
}

function scipy() {
  const folder = mkdtempSync(join(tmpdir(), "rootsmith-"));
  const rows = [5e5, 5e6].flatMap((entries) => {
    const { sum } = runPython("read_files.py", { entries, folder });
    return ["k.mtx", "k.mat", "packed.mat"].map((name) => {
      const file = join(folder, name);
      let matrix;
      const ours = bestSeconds(() => (matrix = readMatrixFile(readFileSync(file))), { rounds: 2 });
      if (Math.abs(matrix.values.reduce((total, x) => total + Math.abs(x), 0) / sum - 1) > 1e-11)
        throw new Error("Wrong answer.");
      const { seconds } = runPython("read_files.py", { file });
      return { entries, file: name, time: formatSeconds(ours), "over SciPy's": formatRatio(ours / seconds) };
    });
  });
  rmSync(folder, { recursive: true });
  printTable("Reading a sparse matrix. Here a ratio is our time over SciPy's, on one thread.", rows);
}

export function run(names) {
  const parts = { growth, scipy };
  for (const name of names.length > 0 ? names : Object.keys(parts)) parts[name]();
}
