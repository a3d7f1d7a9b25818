// INPUT on the command line: a file, `-` for standard input, or the text itself.
import { createReadStream, statSync } from "node:fs";
import { readPolynomialFile, type ReadOptions } from "@rootsmith/formats";
import { checkFileSize } from "@rootsmith/formats/internal";
import type { PolynomialInput } from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { messageOf, printable, usageError } from "./errors.ts";
import type { Terminal } from "./terminal.ts";

/** A reader of `@rootsmith/formats`, such as `readPolynomialFile`. */
export type Reader<Value> = (content: Uint8Array | string, options: ReadOptions) => Value;

/** Reads one INPUT with the given reader. Errors name the file. */
export type ReadInput = <Value>(input: string, reader: Reader<Value>) => Promise<Value>;

const PATH_START = /^(?:\.{0,2}\/|~|[a-z]:[\\/]|\.{1,2}\\)/i;
/** `2.x` and `1.e5` end as file names do. */
const EXTENSION = /(?:\.(?![ed]\d+$)[a-z][a-z\d]{1,7}|[\p{L}_]\d*\.[a-z]\d?)$/iu;
const LONGEST_PATH = 4096;
const BARE_NAME = /^[\p{L}_][\p{L}\d_]+(?:[-./\\][\p{L}\d_]+)*\/?$/u;

/** Whether text that names no file was meant to. `data/p-1` would parse as a formula, but is none. */
function looksLikePath(input: string): boolean {
  const end = input.slice(-100).replace(/:\w+$/, "");
  return PATH_START.test(input) || (EXTENSION.test(end) && !/[\])]\.T$/.test(end)) || BARE_NAME.test(input);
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

async function readAll(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of stream) {
      checkFileSize((bytes += chunk.length), "It");
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof RootsmithError ? error : usageError(`Cannot read it: ${messageOf(error)}.`);
  }
  return Buffer.concat(chunks);
}

/** The file that an INPUT names, and the variable after a colon, as in `model.mat:K`. A file of that very name wins. */
function locate(input: string): { path: string; size: number; variable?: string } | undefined {
  const size = input === "-" ? 0 : fileSize(input);
  if (size !== undefined) return { path: input, size };
  const [, path, variable] =
    /^(.+):([\p{L}\d_]+)$/u.exec(input.slice(0, LONGEST_PATH)) ?? ([] as undefined[]);
  const own = path === undefined ? undefined : path === "-" ? 0 : fileSize(path);
  return path === undefined || own === undefined ? undefined : { path, size: own, variable };
}

const noteWriter =
  (terminal: Terminal, place: string | undefined) =>
  (note: string): void => {
    terminal.err(printable(`rootsmith: ${place === undefined ? "" : `${place}: `}${note}\n`));
  };

/** The bytes of a file, or of standard input for `-`, as they arrive, and the options that come with its name. */
export function inputStream(
  terminal: Terminal,
  input: string,
): { chunks: AsyncIterable<Uint8Array>; options: ReadOptions } {
  const file = locate(input);
  if (!file) throw usageError(`${input}: No such file.`);
  return {
    chunks: file.path === "-" ? terminal.input() : createReadStream(file.path, { highWaterMark: 2 ** 20 }),
    options: {
      name: file.path,
      variable: file.variable,
      onNote: noteWriter(terminal, file.path === "-" ? undefined : input),
    },
  };
}

/** The function that reads a command's inputs, under the flags that say how to read files. `onRead` gets each value. */
export function inputReader(
  terminal: Terminal,
  options: ReadOptions,
  onRead?: (value: unknown, file?: string) => void,
): ReadInput {
  let standardInputIsRead = false;
  const readFile = async <Value>(
    input: string,
    { path, size }: { path: string; size: number },
    reader: Reader<Value>,
  ): Promise<Value> => {
    if (path === "-" && standardInputIsRead) throw usageError("Only one input can be -, the standard input.");
    standardInputIsRead ||= path === "-";
    try {
      checkFileSize(size, "It");
      const { chunks, options: own } = inputStream(terminal, input);
      return reader(await readAll(chunks), { ...options, ...own });
    } catch (error) {
      if (!(error instanceof RootsmithError)) throw error;
      throw new RootsmithError(error.code, `${path === "-" ? "Standard input" : input}: ${error.message}`);
    }
  };
  return async (input, reader) => {
    const file = locate(input);
    if (!file && input.trim() === "")
      throw usageError("The input is empty. Give a formula, a file, or - for standard input.");
    if (!file && looksLikePath(input))
      throw usageError(`${input}: No such file. If it is a formula, put it in brackets.`);
    const value = file
      ? await readFile(input, file, reader)
      : reader(input, { ...options, onNote: noteWriter(terminal, undefined) });
    onRead?.(value, file && file.path !== "-" ? input : undefined);
    return value;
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
