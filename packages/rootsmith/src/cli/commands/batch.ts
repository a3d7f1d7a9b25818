import { writeCsv } from "@rootsmith/formats";
import { streamRows, type RowBlock } from "@rootsmith/formats/internal";
import { rootsBatch, type BatchOptions, type BatchRoots } from "@rootsmith/root-iteration";
import { RootsmithError } from "@rootsmith/strategy";
import type { Pool } from "../../pool/pool.ts";
import type { CommandDefinition } from "../command.ts";
import { EXIT, usageError } from "../errors.ts";
import { parseNumber } from "../flags.ts";
import { inputStream } from "../input.ts";
import { addSharedFlags, chosenStrategies, type SharedFlags } from "../solver.ts";
import { asIds, withPool, type ThreadFlags } from "../threads.ts";

interface BatchFlags extends SharedFlags, ThreadFlags {
  readonly certify?: boolean;
}

/** One line of JSON to a polynomial, or one line of CSV to a root. */
function format({ lines, width }: RowBlock, { re, im, count, radius }: BatchRoots, json: boolean): string {
  const rows = lines.map((line, row) => {
    const slots = Array.from({ length: Math.max(0, count[row]) }, (_, j) => row * (width - 1) + j);
    if (!json) return writeCsv(slots.map((j) => [line, re[j], im[j], ...(radius ? [radius[j]] : [])]));
    const roots = slots.map((j) => ({ re: re[j], im: im[j], radius: radius?.[j] }));
    return `${JSON.stringify({ line, count: count[row], roots })}\n`;
  });
  return rows.join("");
}

export const command: CommandDefinition = {
  configure: (command) => {
    command
      .argument("<input>", "a file with one polynomial to a row, or - for standard input")
      .option("--certify", "add a proved radius to each root")
      .option("--threads <n>", "solve on this many threads", parseNumber);
    addSharedFlags(command, { csv: true });
  },
  run: async (command, terminal) => {
    const flags = command.opts<BatchFlags>();
    const { order, decimal, certify, json = false } = flags;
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
          ? await pool.rootsBatch(batch, { ...asIds(choice), certify, timeLimit })
          : rootsBatch(batch, { ...choice, certify, timeLimit } as BatchOptions);
        terminal.out(header + format(block, result, json));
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
