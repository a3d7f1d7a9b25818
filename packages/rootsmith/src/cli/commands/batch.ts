import { writeCsv } from "@rootsmith/formats";
import { streamRows } from "@rootsmith/formats/internal";
import { rootsBatch, type BatchOptions } from "@rootsmith/root-iteration";
import { RootsmithError } from "@rootsmith/strategy";
import type { Pool } from "../../pool/pool.ts";
import { batchLines } from "../../report/batch.ts";
import type { CommandDefinition } from "../command.ts";
import { EXIT, usageError } from "../errors.ts";
import { listOf, parseNumber } from "../flags.ts";
import { inputStream } from "../input.ts";
import { addSharedFlags, chosenStrategies, type SharedFlags } from "../solver.ts";
import { asIds, withPool, type ThreadFlags } from "../threads.ts";

interface BatchFlags extends SharedFlags, ThreadFlags {
  readonly certify?: boolean;
  readonly within?: [number, number];
}

/** The value of `--within`. As the coefficients are, its ends are rounded to doubles. */
function parseEnds(text: string): number[] {
  return listOf(2)(text).map((end) => {
    const infinite = /^([-−+]?)(?:inf|infinity|∞)$/i.exec(end);
    if (!infinite) return parseNumber(end);
    return ["", "+"].includes(infinite[1]) ? Infinity : -Infinity;
  });
}

export const command: CommandDefinition = {
  configure: (command) => {
    command
      .argument("<input>", "a file with one polynomial to a row, or - for standard input")
      .option("--certify", "add a proved radius to each root")
      .option("--within <a,b>", "only the real roots from a to b", parseEnds)
      .option("--threads <n>", "solve on this many threads", parseNumber);
    addSharedFlags(command, { csv: true });
  },
  run: async (command, terminal) => {
    const flags = command.opts<BatchFlags>();
    const { order, decimal, certify, within, json = false } = flags;
    if (flags.columns)
      throw usageError("--columns does not apply to batch, where each column is a coefficient.");
    const choice = await chosenStrategies(flags);
    const deadline = performance.now() + 1000 * (flags.timeLimit ?? Infinity);
    let header = json ? "" : writeCsv([["line", "re", "im", ...(certify ? ["radius"] : [])]]);
    let unsolved = 0;
    let firstUnsolved: number | undefined;
    const stream = async (pool?: Pool): Promise<void> => {
      const { chunks, options } = inputStream(terminal, command.args[0]);
      for await (const block of streamRows(chunks, { ...options, order, decimal })) {
        const timeLimit = deadline === Infinity ? undefined : Math.floor(deadline - performance.now());
        if (timeLimit !== undefined && timeLimit <= 0) {
          throw new RootsmithError("time-limit", `The time limit ran out before line ${block.lines[0]}.`);
        }
        const batch = { ascending: block.ascending, degree: block.width - 1 };
        const result = pool
          ? await pool.rootsBatch(batch, { ...asIds(choice), certify, within, timeLimit })
          : rootsBatch(batch, { ...choice, certify, within, timeLimit } as BatchOptions);
        terminal.out(header + batchLines(block.lines, result, json));
        if (!(await terminal.flush())) return;
        header = "";
        const failed = block.lines.filter((_, row) => result.count[row] < 0);
        unsolved += failed.length;
        firstUnsolved ??= failed.at(0);
      }
    };
    await ((flags.threads ?? 1) === 1 ? stream() : withPool(flags, stream));
    if (firstUnsolved === undefined) return EXIT.done;
    terminal.err(
      `rootsmith: Rows that are zero or not finite as doubles got no answer: ${unsolved}, the first on line ${firstUnsolved}.\n`,
    );
    return EXIT.noWholeAnswer;
  },
};
