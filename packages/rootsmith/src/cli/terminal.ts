import { createWriteStream, fstatSync } from "node:fs";
import { EXIT } from "./errors.ts";

/** All that the command line does with the process, so that tests can stand in for it. */
export interface Terminal {
  /** Writes results. */
  readonly out: (text: string) => void;
  /** Waits until the results so far are written. False if the reader has gone, or the writing failed. */
  readonly flush: () => Promise<boolean>;
  /** Writes messages. */
  readonly err: (text: string) => void;
  readonly input: () => AsyncIterable<Uint8Array>;
  /** Where to draw a progress bar, if a person is watching. */
  readonly screen: () => NodeJS.WritableStream | undefined;
}

function onOutputError(error: NodeJS.ErrnoException): void {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === "EPIPE") return;
  process.stderr.write(`rootsmith: Cannot write the result: ${error.message}\n`);
  process.exit(EXIT.fault);
}

/** The standard streams of this process. */
export function processTerminal(): Terminal {
  // On a file, `process.stdout` drops the rest of a short write in silence. A file stream goes on, and meets the error.
  const output = fstatSync(1).isFile() ? createWriteStream("", { fd: 1, autoClose: false }) : process.stdout;
  output.on("error", onOutputError);
  process.stderr.on("error", () => undefined);
  let written = Promise.resolve(true);
  return {
    out: (text) => {
      written = new Promise((resolve) => {
        output.write(text, (error) => {
          resolve(!error);
        });
      });
    },
    flush: () => written,
    err: (text) => process.stderr.write(text),
    input: () => process.stdin,
    screen: () => (process.stderr.isTTY && process.env.TERM !== "dumb" ? process.stderr : undefined),
  };
}
