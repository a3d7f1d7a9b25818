// The command line, from the start of its process to its last byte, and the pool with its messages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkBatch, rowsOf, stackedJob } from "../batch-rows.mjs";
import { packageUrl } from "../measure.mjs";
import { pythonOutput } from "../peers.mjs";
import { includesPoints, list, numpyRoots, samePoints } from "./tools.mjs";

const PROGRAM = fileURLToPath(new URL("bin/rootsmith.js", packageUrl("rootsmith")));
const CHECKED_LINES = 300;

export function command({ polynomial }, { folder }) {
  const row = (name, rows, words) => {
    const file = join(folder, `${name.replace(/\W+/g, "-")}.csv`);
    writeFileSync(file, rows.map((p) => `${p}\n`).join(""));
    const points = (text, column) =>
      text
        .split("\n", CHECKED_LINES + 1)
        .slice(1, -1)
        .map((line) =>
          line
            .split(",")
            .slice(column, column + 2)
            .map(Number),
        );
    return {
      name: `rootsmith ${name}`,
      work: () =>
        execFileSync(process.execPath, [PROGRAM, ...words, file, "--order", "ascending", "--csv"], {
          encoding: "utf8",
          maxBuffer: 2 ** 30,
        }),
      peer: "a numpy script",
      theirs: () => pythonOutput("file_roots.py", [file]),
      check(text, answer) {
        const ours = text.split("\n").slice(1, -1);
        assert.equal(ours.length, answer.split("\n").length - 2);
        const column = words[0] === "batch" ? 1 : 0;
        const first = ours
          .slice(0, 10 * CHECKED_LINES)
          .map((line) => line.split(",").slice(column).map(Number));
        includesPoints(
          first.map(([re, im]) => ({ re, im })),
          points(answer, 1),
        );
      },
    };
  };
  return [
    ...[3, 1000].map((n) => row(`roots, degree ${n}`, [polynomial(n)], ["roots"])),
    ...[100, 300_000].map((count) =>
      row(
        `batch, ${count} cubics`,
        list(count, () => polynomial(3)),
        ["batch"],
      ),
    ),
  ];
}

export function pool({ polynomial, seed }, { workers }) {
  return [
    ...[10, 500].map(polynomial).map((ascending) => ({
      name: `pool.roots, degree ${ascending.length - 1}`,
      work: () => workers().roots({ ascending }),
      job: numpyRoots(ascending),
      check: ({ roots }, answer) => samePoints(roots, answer),
    })),
    ...[100, 200_000].map((count) => {
      const batch = rowsOf("Gaussian", 4, count, seed);
      return {
        name: `pool.rootsBatch, ${count} quartics`,
        work: () => workers().rootsBatch(batch),
        job: stackedJob(batch),
        check: (result, answer) => checkBatch(result, answer),
      };
    }),
  ];
}
