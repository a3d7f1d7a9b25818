// The time of the command line on a cubic, against the start-up of an empty Node process.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { alternate, formatRatio, formatSeconds, printTable } from "../measure.mjs";

const BIN = fileURLToPath(new URL("../../../packages/rootsmith/dist/bin/rootsmith.js", import.meta.url));
const EXAMPLE = fileURLToPath(new URL("../../../examples/butterworth.csv", import.meta.url));
const CUBIC = "x^3 - 2x - 5";
const WALLIS_ROOT = 2.0945514815423265;
const TARGET = 2.5;
const TURNS = 15;

const node = (args) => execFileSync(process.execPath, args, { encoding: "utf8" });

const timer = (args) => () => {
  const start = performance.now();
  node(args);
  return (performance.now() - start) / 1000;
};

export function run() {
  const { roots, certificate } = JSON.parse(node([BIN, CUBIC, "--json"]));
  if (certificate !== "given" || Math.abs(roots[2].re - WALLIS_ROOT) > 1e-14)
    throw new Error("Wrong answer.");
  const best = alternate(
    {
      "empty node": timer(["-e", ""]),
      "a cubic": timer([BIN, CUBIC]),
      "examples/butterworth.csv": timer([BIN, EXAMPLE]),
    },
    TURNS,
  );
  const multiple = (name) => best[name] / best["empty node"];
  printTable(
    `Whole process, best of ${TURNS}. Here a ratio is our time over that of empty node; a cubic may take ${TARGET}×.`,
    Object.keys(best).map((name) => ({
      run: name,
      time: formatSeconds(best[name]),
      ratio: formatRatio(multiple(name)),
    })),
  );
  if (multiple("a cubic") > TARGET) process.exitCode = 1;
}
