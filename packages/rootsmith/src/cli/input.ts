// INPUT on the command line: a file, `-` for standard input, or the text itself.
import { createReadStream, statSync } from "node:fs";
import { readPolynomialFile, type ReadOptions } from "@rootsmith/formats";
import { LARGEST_FILE } from "@rootsmith/formats/internal";
import type { PolynomialInput } from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { messageOf, usageError } from "./errors.ts";
import type { Terminal } from "./terminal.ts";

/** A reader of `@rootsmith/formats`, such as `readPolynomialFile`. */
export type Reader<Value> = (content: Uint8Array | string, options: ReadOptions) => Value;

/** Reads one INPUT with the given reader. Errors name the file. */
export type ReadInput = <Value>(input: string, reader: Reader<Value>) => Promise<Value>;

const PATH_START = /^(?:\.{0,2}\/|~|[a-z]:[\\/]|\.{1,2}\\)/i;
/** `2.x` and `1.e5` end as file names do. */
const EXTENSION = /(?:\.(?![ed]\d+$)[a-z][a-z\d]{1,7}|[\p{L}_]\d*\.[a-z]\d?)$/iu;
const BARE_NAME = /^[\p{L}_][\p{L}\d_]+(?:[-./\\][\p{L}\d_]+)*\/?$/u;

/** Whether text that names no file was meant to. `data/p-1` would parse as a formula, but is none. */
function looksLikePath(input: string): boolean {
  return PATH_START.test(input) || EXTENSION.test(input.slice(-100)) || BARE_NAME.test(input);
}

function fileSize(path: string): number | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return stats.size;
  } catch (error) {
    // A formula may be too long for a name, or hold slashes.
    if ((error as NodeJS.ErrnoException).code !== "EACCES" || !looksLikePath(path)) return undefined;
    throw usageError(`${path}: Cannot read it: permission denied.`);
  }
  throw usageError(`${path} is a folder, not a file.`);
}

function checkSize(bytes: number): void {
  if (bytes <= LARGEST_FILE) return;
  throw new RootsmithError("limit-exceeded", `It is larger than the limit of ${LARGEST_FILE / 2 ** 20} MB.`);
}

async function readAll(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of stream) {
      checkSize((bytes += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof RootsmithError ? error : usageError(`Cannot read it: ${messageOf(error)}.`);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file, or of standard input for `-`, as they arrive. */
export function inputStream(terminal: Terminal, input: string): AsyncIterable<Uint8Array> {
  if (input === "-") return terminal.input();
  if (fileSize(input) === undefined) throw usageError(`${input}: No such file.`);
  return createReadStream(input, { highWaterMark: 2 ** 20 });
}

/** The function that reads a command's inputs, under the flags that say how to read files. */
export function inputReader(terminal: Terminal, options: ReadOptions): ReadInput {
  let standardInputIsRead = false;
  return async (input, reader) => {
    const size = input === "-" ? 0 : fileSize(input);
    if (size === undefined) {
      if (input.trim() === "")
        throw usageError("The input is empty. Give a formula, a file, or - for standard input.");
      if (!looksLikePath(input)) return reader(input, options);
      throw usageError(`${input}: No such file. If it is a formula, put it in brackets.`);
    }
    if (input === "-" && standardInputIsRead)
      throw usageError("Only one input can be -, the standard input.");
    standardInputIsRead ||= input === "-";
    try {
      checkSize(size);
      const content = await readAll(input === "-" ? terminal.input() : createReadStream(input));
      return reader(content, { ...options, name: input });
    } catch (error) {
      if (!(error instanceof RootsmithError)) throw error;
      throw new RootsmithError(error.code, `${input === "-" ? "Standard input" : input}: ${error.message}`);
    }
  };
}

/** Reads the inputs in order, so that the first bad one is the one reported. */
export async function readPolynomials(
  inputs: readonly string[],
  readInput: ReadInput,
): Promise<PolynomialInput[]> {
  const polynomials: PolynomialInput[] = [];
  for (const input of inputs) polynomials.push((await readInput(input, readPolynomialFile)).polynomial);
  return polynomials;
}
