import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { runCommandLine } from "../../src/cli/program.ts";

/** Runs the command line in this process. */
export async function cli(words, input = "") {
  const seen = { out: "", err: "" };
  const status = await runCommandLine(words, {
    out: (text) => (seen.out += text),
    flush: async () => true,
    err: (text) => (seen.err += text),
    input: () => Readable.from([Buffer.from(input)]),
    screen: () => undefined,
  });
  return { status, ...seen };
}

export const json = async (words, input?) => JSON.parse((await cli([...words, "--json"], input)).out);

export const example = (name) => fileURLToPath(new URL(`../../../../examples/${name}`, import.meta.url));

/** A file that lasts as long as the test. */
export function scratchFile(name, content) {
  const folder = mkdtempSync(join(tmpdir(), "rootsmith-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
