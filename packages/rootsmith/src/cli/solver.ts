// The frame of every command that reads a problem, makes one library call and prints its result.
import { writeCsv, type CsvCell, type ReadOptions } from "@rootsmith/formats";
import type { Picture } from "@rootsmith/plot";
import type { RunOptions } from "@rootsmith/strategy";
import { Option, type Command } from "commander";
import type { ComparedCall } from "../compare/compared-calls.ts";
import type { Report } from "../report/report.ts";
import { understood } from "../report/understood.ts";
import type { CommandDefinition } from "./command.ts";
import { EXIT, printable } from "./errors.ts";
import { collect, parseList, parseNonNegative } from "./flags.ts";
import { inputReader, type ReadInput } from "./input.ts";
import { addPlotFlag, writePlot, type Plots } from "./plot.ts";
import { progressDisplay } from "./progress.ts";
import type { StrategyChoice, StrategyFlags } from "./strategies.ts";
import { formatReport } from "./table.ts";
import type { Terminal } from "./terminal.ts";

/** The flags that every solver takes, as parsed. */
export interface SharedFlags extends StrategyFlags, Pick<ReadOptions, "order" | "columns" | "decimal"> {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly plot?: string;
  readonly timeLimit?: number;
}

/** The options that every library call takes. */
export type CallSettings = StrategyChoice & RunOptions;

/** What a command adds to the frame. `Flags` are its own flags, as parsed. */
export interface Solver<Flags, Problem, Result> {
  /** Declares its arguments and its own flags. */
  readonly configure: (command: Command) => void;
  readonly read: (
    inputs: readonly string[],
    flags: Flags & SharedFlags,
    readInput: ReadInput,
  ) => Promise<Problem>;
  readonly solve: (problem: Problem, flags: Flags, settings: CallSettings) => Result | Promise<Result>;
  /** The output for people. */
  readonly table: (result: Result, flags: Flags, problem: Problem) => Report;
  /** The header and the rows. Without it the command has no `--csv`. */
  readonly csv?: (result: Result, flags: Flags) => CsvCell[][];
  /** The picture. Without it the command has no `--plot`. */
  readonly plot?: (plots: Plots, result: Result, flags: Flags & SharedFlags, problem: Problem) => Picture;
  /** Why the result is no whole answer, if it is not. It is printed all the same, and the status is 3. */
  readonly shortfall?: (result: Result, flags: Flags) => string | undefined;
  /** The library call behind it, and that call's inputs, for the judge of `compare`. */
  readonly compared?: { readonly call: ComparedCall; readonly inputs?: (problem: Problem) => unknown[] };
}

/** Declares the flags of {@link SharedFlags}. */
export function addSharedFlags(command: Command, outputs: { csv?: unknown; plot?: unknown }): void {
  command
    .optionsGroup("Reading files:")
    .addOption(new Option("--order <order>", "the order of a bare list").choices(["ascending", "descending"]))
    .option("--columns <roles>", "what the columns hold, from power, coefficient, re, im, skip", parseList)
    .addOption(new Option("--decimal <mark>", "the decimal mark, if unclear").choices(["point", "comma"]))
    .optionsGroup("Output:")
    .option("--json", "print the result of the library call as JSON");
  if (outputs.csv) command.addOption(new Option("--csv", "print CSV").conflicts("json"));
  if (outputs.plot) addPlotFlag(command);
  command
    .optionsGroup("Methods:")
    .option("--method <id>", 'use this strategy; "rootsmith methods" lists them')
    .option("--stage <name=id>", "fill one stage with this strategy (repeatable)", collect)
    .option("--plugin <file>", "add the strategies that a module exports (repeatable)", collect)
    .option("--time-limit <seconds>", "give up after this long, with status 3", parseNonNegative);
}

/** The strategies that the flags name, if any. */
export async function chosenStrategies(flags: StrategyFlags): Promise<StrategyChoice> {
  if (flags.method === undefined && !flags.stage && !flags.plugin) return {};
  // The catalogue holds every method, so only a run that names one loads it.
  return (await import("./strategies.ts")).chooseStrategies(flags);
}

/** Runs the call with a progress bar, if a person is watching. */
export async function withProgress<Result>(
  terminal: Terminal,
  call: (options: RunOptions) => Result | Promise<Result>,
): Promise<Result> {
  const screen = terminal.screen();
  const display = screen && (await progressDisplay(screen));
  try {
    return await call({ onProgress: display?.onProgress });
  } finally {
    display?.clear();
  }
}

/** Reads the inputs of a parsed command. */
export function readProblem<Flags, Problem, Result>(
  solver: Solver<Flags, Problem, Result>,
  command: Command,
  terminal: Terminal,
  onRead?: Parameters<typeof inputReader>[2],
): Promise<Problem> {
  const flags = command.opts<Flags & SharedFlags>();
  const { order, columns, decimal } = flags;
  return solver.read(command.args, flags, inputReader(terminal, { order, columns, decimal }, onRead));
}

/** A command that solves a problem keeps its parts, which `compare` puts together in its own way. */
export interface SolverDefinition extends CommandDefinition {
  readonly solver?: Solver<object, unknown, unknown>;
}

/** A command with the shared handling of inputs, methods, output, progress and exit status. */
export function solverCommand<Flags, Problem, Result>(
  solver: Solver<Flags, Problem, Result>,
): SolverDefinition {
  return {
    solver: solver as unknown as SolverDefinition["solver"],
    configure: (command) => {
      solver.configure(command);
      addSharedFlags(command, solver);
    },
    run: async (command, terminal) => {
      const flags = command.opts<Flags & SharedFlags>();
      const choice = await chosenStrategies(flags);
      const read: Parameters<typeof understood>[] = [];
      const problem = await readProblem(solver, command, terminal, (...found) =>
        read.push(found as (typeof read)[number]),
      );
      const timeLimit = flags.timeLimit === undefined ? undefined : 1000 * flags.timeLimit;
      const result = await withProgress(terminal, (run) =>
        solver.solve(problem, flags, { ...choice, ...run, timeLimit }),
      );

      if (flags.json) terminal.out(`${JSON.stringify(result)}\n`);
      else if (flags.csv && solver.csv) terminal.out(writeCsv(solver.csv(result, flags)));
      else
        terminal.out(
          formatReport([
            ...solver.table(result, flags, problem),
            ...read.map((found) => printable(understood(...found))),
          ]),
        );
      await terminal.flush();

      const { plot } = solver;
      if (plot && flags.plot !== undefined)
        await writePlot(flags.plot, (plots) => plot(plots, result, flags, problem));

      const shortfall = solver.shortfall?.(result, flags);
      if (shortfall === undefined) return EXIT.done;
      terminal.err(`rootsmith: ${shortfall}\n`);
      return EXIT.noWholeAnswer;
    },
  };
}
