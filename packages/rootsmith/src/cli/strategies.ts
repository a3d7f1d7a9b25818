// From the ids of --method and --stage to strategies, built in or from plug-ins.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { AnyStrategy } from "@rootsmith/strategy";
import { isStrategy } from "@rootsmith/strategy/internal";
import { builtInStrategies, findStrategy, type StrategySource } from "../catalogue.ts";
import { messageOf, usageError } from "./errors.ts";

/** The flags that choose strategies. */
export interface StrategyFlags {
  readonly method?: string;
  readonly stage?: readonly string[];
  readonly plugin?: readonly string[];
}

/** The `method` and `stages` options of a library call. */
export interface StrategyChoice {
  readonly method?: AnyStrategy;
  readonly stages?: Record<string, AnyStrategy>;
}

async function loadPlugin(file: string): Promise<StrategySource> {
  if (!existsSync(file)) throw usageError(`Plug-in ${file}: No such file.`);
  let exported: { strategies?: unknown; default?: { strategies?: unknown } };
  try {
    exported = (await import(pathToFileURL(file).href)) as typeof exported;
  } catch (error) {
    throw usageError(`Plug-in ${file} does not load: ${messageOf(error)}`);
  }
  const strategies = exported.strategies ?? exported.default?.strategies;
  if (Array.isArray(strategies) && strategies.every(isStrategy)) return { package: file, strategies };
  throw usageError(
    `Plug-in ${file} must export "strategies", a list of objects with id, stage, summary and run.`,
  );
}

/** The built-in strategies and those of the plug-ins. Refuses an id that is taken. */
export async function loadSources(plugins: readonly string[] = []): Promise<StrategySource[]> {
  const sources = [...builtInStrategies(), ...(await Promise.all([...new Set(plugins)].map(loadPlugin)))];
  const owners = new Map<string, string>();
  for (const source of sources) {
    for (const { id } of source.strategies) {
      const owner = owners.get(id);
      if (owner !== undefined) throw usageError(`The id "${id}" of ${source.package} is taken by ${owner}.`);
      owners.set(id, source.package);
    }
  }
  return sources;
}

/** The strategies that the flags name. The library call checks that they fit its stages. */
export async function chooseStrategies({ method, stage, plugin }: StrategyFlags): Promise<StrategyChoice> {
  const all = (await loadSources(plugin)).flatMap((source) => source.strategies);
  const stages = new Map<string, AnyStrategy>();
  for (const setting of stage ?? []) {
    const [, name, id] = /^([^=]+)=(.+)$/.exec(setting) ?? ([] as undefined[]);
    if (name === undefined || id === undefined) {
      throw usageError(`--stage takes NAME=ID, as in iterate=weierstrass, not "${setting}".`);
    }
    if (stages.has(name)) throw usageError(`--stage sets "${name}" twice.`);
    stages.set(name, findStrategy(all, id, name));
  }
  return {
    method: method === undefined ? undefined : findStrategy(all, method),
    stages: stage && Object.fromEntries(stages),
  };
}
