/** All that the command line does with the process, so that tests can stand in for it. */
export interface Terminal {
  /** Writes results. */
  readonly out: (text: string) => void;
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
  process.exit(1);
}

/** The standard streams of this process. */
export function processTerminal(): Terminal {
  process.stdout.on("error", onOutputError);
  process.stderr.on("error", () => undefined);
  return {
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    input: () => process.stdin,
    screen: () => (process.stderr.isTTY && process.env.TERM !== "dumb" ? process.stderr : undefined),
  };
}
