// The flags that say which methods `compare` and `suite` run.
import type { Command } from "commander";
import { findStrategy } from "../catalogue.ts";
import type { CompareOptions } from "../compare/compare.ts";
import { parseList, parseNonNegative } from "./flags.ts";
import { loadSources, type StrategyFlags } from "./strategies.ts";

export interface CandidateFlags {
  readonly methods?: string[];
  readonly plugin?: StrategyFlags["plugin"];
  readonly repeat?: number;
  readonly timeLimit?: number;
}

export const addCandidateFlags = (command: Command): Command =>
  command
    .option("--methods <a,b>", "compare only these; --stage NAME compares those of one stage", parseList)
    .option("--repeat <seconds>", "for how long a quick run is repeated", parseNonNegative);

export async function candidateOptions(
  { methods, plugin, repeat, timeLimit }: CandidateFlags,
  stage: string | undefined,
): Promise<CompareOptions> {
  const sources = await loadSources(plugin);
  const all = sources.flatMap((source) => source.strategies);
  return {
    methods: methods?.map((id) => findStrategy(all, id, stage)),
    stage: methods ? undefined : stage,
    strategies: sources
      .filter((source) => plugin?.includes(source.package))
      .flatMap((source) => source.strategies),
    repeat: repeat === undefined ? undefined : 1000 * repeat,
    timeLimit: timeLimit === undefined ? undefined : 1000 * timeLimit,
  };
}
