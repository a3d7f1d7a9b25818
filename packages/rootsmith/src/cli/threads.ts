import type { Pool } from "../pool/pool.ts";
import type { StrategyIds } from "../pool/protocol.ts";
import { usageError } from "./errors.ts";
import type { StrategyChoice, StrategyFlags } from "./strategies.ts";

/** The flag `--threads`, as parsed. */
export interface ThreadFlags extends StrategyFlags {
  readonly threads?: number;
}

/** Runs `work` with the pool that `--threads` asks for. */
export async function withPool<Result>(
  { threads, plugin }: ThreadFlags,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  if (plugin)
    throw usageError("--plugin cannot go with --threads, as workers hold only the built-in methods.");
  const pool = (await import("../pool/pool.ts")).createPool({ threads });
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}

/** The chosen strategies as a pool takes them. */
export function asIds({ method, stages }: StrategyChoice): StrategyIds {
  return {
    method: method?.id,
    stages: stages && Object.fromEntries(Object.entries(stages).map(([name, { id }]) => [name, id])),
  };
}
