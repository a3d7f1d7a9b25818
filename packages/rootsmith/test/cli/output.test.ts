// What the built command does when its output cannot be written.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { scratchFile } from "./harness.ts";

const bin = fileURLToPath(new URL("../../dist/bin/rootsmith.js", import.meta.url));

describe.runIf(process.platform !== "win32")("with files capped at two blocks", () => {
  const capped = (words, file) =>
    spawnSync("sh", ["-c", `ulimit -f 2; "$0" "$1" ${words}`, process.execPath, bin, file], {
      encoding: "utf8",
    });

  it("exits with 1 when the result is cut", () => {
    const { status, stderr } = capped('"x^300-2" --csv > "$2"', scratchFile("roots.csv", ""));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot write the result/)]);
  });

  it("exits with 1 and keeps the older picture", () => {
    const file = scratchFile("roots.svg", "older");
    const { status, stderr } = capped('"x^30-2" --plot "$2"', file);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^rootsmith: Cannot write /)]);
    expect([readFileSync(file, "utf8"), readdirSync(dirname(file))]).toEqual(["older", ["roots.svg"]]);
  });
});

it("ends an endless batch when its reader has gone", async () => {
  const child = spawn(process.execPath, [bin, "batch", "-", "--order", "descending"]);
  const rows = Readable.from(
    (function* () {
      for (;;) yield "1,-3,2\n".repeat(5000);
    })(),
  );
  child.stdin.on("error", () => rows.destroy());
  rows.pipe(child.stdin);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
});
