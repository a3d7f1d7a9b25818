import { writeCsv } from "@rootsmith/formats";
import { Option } from "commander";
import { FAMILIES, problemFamily, type FamilyName, type FamilyOptions } from "../../compare/families.ts";
import { compareSuite } from "../../compare/suite.ts";
import { suiteCsv, suiteReport } from "../../report/comparison.ts";
import { addCandidateFlags, candidateOptions, type CandidateFlags } from "../candidates.ts";
import type { CommandDefinition } from "../command.ts";
import { EXIT, printable } from "../errors.ts";
import { collect, parseNonNegative } from "../flags.ts";
import { addPlotFlag, writePlot } from "../plot.ts";
import { withProgress } from "../solver.ts";
import { formatReport } from "../table.ts";

interface SuiteFlags extends CandidateFlags, FamilyOptions {
  readonly stage?: string;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly plot?: string;
}

export const command: CommandDefinition = {
  configure: (command) => {
    addCandidateFlags(command)
      .argument("<family>", Object.keys(FAMILIES).join(", "))
      .option("--size <n>", "the degree, or the size of the matrices (default 10)", parseNonNegative)
      .option("--count <n>", "the number of problems (default 20)", parseNonNegative)
      .option("--noise <share>", "the largest relative change of each coefficient", parseNonNegative)
      .option("--seed <n>", "the same seed gives the same problems (default 1)", parseNonNegative)
      .option("--stage <name>", "compare the strategies of this stage")
      .option("--plugin <file>", "add the strategies that a module exports (repeatable)", collect)
      .option("--time-limit <seconds>", "for each method on each problem (default 10)", parseNonNegative)
      .option("--json", "print the result of compareSuite as JSON")
      .addOption(new Option("--csv", "print a row for each problem and method").conflicts("json"))
      .addHelpText("after", "\nExample: rootsmith suite noisy-gcd --stage refine --plot profiles.svg");
    addPlotFlag(command);
  },
  run: async (command, terminal) => {
    const flags = command.opts<SuiteFlags>();
    const { size, count, noise, seed } = flags;
    const name = command.args[0] as FamilyName;
    const problems = problemFamily(name, { size, count, noise, seed });
    const { methods, stage, strategies, repeat, timeLimit } = await candidateOptions(flags, flags.stage);
    const suite = await withProgress(terminal, ({ onProgress }) =>
      compareSuite(FAMILIES[name].call, problems, {
        methods,
        stage,
        strategies,
        repeat,
        timeLimit,
        onProgress,
      }),
    );
    terminal.out(
      flags.json
        ? `${JSON.stringify(suite)}\n`
        : flags.csv
          ? writeCsv(suiteCsv(suite))
          : printable(formatReport(suiteReport(suite))),
    );
    if (flags.plot !== undefined) await writePlot(flags.plot, ({ plotProfiles }) => plotProfiles(suite));
    return suite.profiles.some(({ ratios }) => ratios.length > 0) ? EXIT.done : EXIT.noWholeAnswer;
  },
};
