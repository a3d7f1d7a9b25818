import { writeCsv } from "@rootsmith/formats";
import { unknownName } from "@rootsmith/strategy/internal";
import { compareAttempts } from "../../compare/compare.ts";
import { comparisonCsv, comparisonReport, historyCsv } from "../../report/comparison.ts";
import { addCandidateFlags, candidateOptions, type CandidateFlags } from "../candidates.ts";
import type { CommandDefinition, CommandEntry } from "../command.ts";
import { EXIT, printable, usageError } from "../errors.ts";
import { parseList } from "../flags.ts";
import { writePlot } from "../plot.ts";
import {
  addSharedFlags,
  readProblem,
  withProgress,
  type SharedFlags,
  type Solver,
  type SolverDefinition,
} from "../solver.ts";
import { chooseStrategies } from "../strategies.ts";
import { formatReport } from "../table.ts";

interface CompareFlags extends SharedFlags, Pick<CandidateFlags, "methods" | "repeat"> {
  readonly reference?: string;
  readonly history?: boolean;
  readonly threads?: number;
}

function comparing(
  solver: Solver<object, unknown, unknown>,
  compared: NonNullable<typeof solver.compared>,
): CommandDefinition {
  return {
    configure: (command) => {
      solver.configure(command);
      addSharedFlags(command, { csv: true, plot: true });
      addCandidateFlags(command)
        .option(
          "--reference <values>",
          "the right roots, eigenvalues or zeros, with commas between them; or a divisor",
        )
        .option("--history", "record the error after each step, which --csv and --plot then show");
    },
    run: async (command, terminal) => {
      const flags = command.opts<CompareFlags>();
      if (flags.method !== undefined) throw usageError("compare takes --methods, with a list of ids.");
      if (flags.threads !== undefined)
        throw usageError("compare times each method on one thread, so it has no --threads.");
      const [stage, ...others] = flags.stage?.filter((setting) => !setting.includes("=")) ?? [];
      if (others.length > 0)
        throw usageError("Compare one stage at a time. Fix the others with --stage NAME=ID.");
      const { stages } = await chooseStrategies({
        ...flags,
        stage: flags.stage?.filter((setting) => setting.includes("=")),
      });
      const candidates = await candidateOptions(flags, stage);
      const problem = await readProblem(solver, command, terminal);
      const comparison = await withProgress(terminal, ({ onProgress }) =>
        compareAttempts(
          compared.call,
          compared.inputs?.(problem) ?? [],
          (method, timeLimit) => solver.solve(problem, flags, { method, stages, timeLimit }),
          {
            ...candidates,
            reference:
              compared.call === "gcd" || flags.reference === undefined
                ? flags.reference
                : parseList(flags.reference),
            history: flags.history,
            onProgress,
          },
        ),
      );
      terminal.out(
        flags.json
          ? `${JSON.stringify(comparison)}\n`
          : flags.csv
            ? writeCsv((flags.history ? historyCsv : comparisonCsv)(comparison))
            : printable(formatReport(comparisonReport(comparison))),
      );
      if (flags.plot !== undefined)
        await writePlot(flags.plot, (plots) =>
          (flags.history ? plots.plotHistories : plots.plotComparison)(comparison),
        );
      return comparison.trials.some((trial) => trial.answer !== undefined) ? EXIT.done : EXIT.noWholeAnswer;
    },
  };
}

async function comparable(table: readonly CommandEntry[]): Promise<Map<string, CommandDefinition>> {
  const found = new Map<string, CommandDefinition>();
  for (const { name, load } of table) {
    const { solver }: SolverDefinition = (await load()).command;
    if (solver?.compared) found.set(name, comparing(solver, solver.compared));
  }
  return found;
}

export const command: CommandDefinition = {
  subcommand: async (name, table) => {
    const known = await comparable(table);
    const definition = known.get(name);
    if (definition) return definition;
    throw unknownName("command to compare", name, [...known.keys()]);
  },
  configure: (command) => {
    command
      .argument("<command...>", "a command with its inputs and flags")
      .addHelpText("after", '\nExample: rootsmith compare roots "x^50 - x - 1" --methods aberth,weierstrass');
  },
  run: () =>
    Promise.reject(usageError('Name the command first, as in: rootsmith compare roots "x^5 - x - 1"')),
};
