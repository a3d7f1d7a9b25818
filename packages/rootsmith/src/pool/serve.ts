// Runs one request, in a worker or, where there can be none, in the caller's thread.
import { readWithConstants } from "@rootsmith/polynomial/internal";
import type { RootsResult } from "@rootsmith/roots";
import { RootsmithError, type Progress } from "@rootsmith/strategy";
import { withTeam } from "@rootsmith/wasm-runtime/internal";
import { CALLS } from "../calls.ts";
import { builtInStrategies, findStrategy } from "../catalogue.ts";
import { packRoots } from "./packing.ts";
import type { Answer, Reply, Request, StrategyIds } from "./protocol.ts";

const MILLISECONDS_BETWEEN_REPORTS = 50;

function strategiesOf({ method, stages }: StrategyIds): object {
  if (method === undefined && stages === undefined) return {};
  const all = builtInStrategies().flatMap((source) => source.strategies);
  const chosen = Object.entries(stages ?? {}).map(
    ([name, id]) => [name, findStrategy(all, id, name)] as const,
  );
  return {
    method: method === undefined ? undefined : findStrategy(all, method),
    stages: stages && Object.fromEntries(chosen),
  };
}

function answer(request: Request, send: (reply: Reply) => void): Answer {
  const { call, inputs, options, team, teamDegree } = request;
  if (teamDegree !== undefined) {
    const { degree } = readWithConstants(inputs[0]);
    if (degree >= teamDegree) return { kind: "needs-team", degree };
  }
  let lastReport = -Infinity;
  const onProgress = (progress: Progress): void => {
    if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
    lastReport = performance.now();
    send({ kind: "progress", progress });
  };
  const settings = {
    ...options,
    ...strategiesOf(options),
    onProgress: request.wantsProgress ? onProgress : undefined,
  };
  const run = (): unknown => (CALLS[call].run as (...args: unknown[]) => unknown)(...inputs, settings);
  const value = team ? withTeam(team.buffer, team.size, run) : run();
  if (team && !team.reports) return { kind: "result", value: undefined };
  const packed = call === "roots" ? packRoots((value as RootsResult).roots) : undefined;
  return packed
    ? { kind: "packed-roots", value: { ...(value as RootsResult), roots: [] }, packed }
    : { kind: "result", value };
}

export function serve(request: Request, send: (reply: Reply) => void): void {
  try {
    send(answer(request, send));
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    send({ kind: "error", message, code: error instanceof RootsmithError ? error.code : undefined });
  }
}
