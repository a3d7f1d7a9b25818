// The catalogue joins the packages' lists of strategies. There is no registry: add a line below.
import { strategies as agcd } from "@rootsmith/agcd";
import { strategies as basisRoots } from "@rootsmith/basis-roots";
import { strategies as cmvQr } from "@rootsmith/cmv-qr";
import { strategies as matrixPolynomial } from "@rootsmith/matrix-polynomial";
import { strategies as pejorative } from "@rootsmith/pejorative";
import { strategies as resultantBivariate } from "@rootsmith/resultant-bivariate";
import { strategies as rootIteration } from "@rootsmith/root-iteration";
import type { AnyStrategy } from "@rootsmith/strategy";
import { unknownName } from "@rootsmith/strategy/internal";
import { strategies as rootSplitting } from "@rootsmith/root-splitting";
import { strategies as roots } from "@rootsmith/roots";
import { strategies as tropicalInit } from "@rootsmith/tropical-init";

/** One method of the catalogue. */
export interface MethodInfo {
  id: string;
  /** The name of the stage that it fills. */
  stage: string;
  /** The kind of problem that the stage belongs to. A plug-in may leave it out. */
  family?: string;
  /** The package that exports it. */
  package: string;
  summary: string;
  /** Author, year and title of the method's source. */
  reference?: string;
}

/** The strategies of one package or plug-in. */
export interface StrategySource {
  readonly package: string;
  readonly strategies: readonly AnyStrategy[];
}

/** The strategies of every package, by id. */
export function builtInStrategies(): StrategySource[] {
  return [
    { package: "@rootsmith/tropical-init", strategies: tropicalInit },
    { package: "@rootsmith/root-iteration", strategies: rootIteration },
    { package: "@rootsmith/agcd", strategies: agcd },
    { package: "@rootsmith/pejorative", strategies: pejorative },
    { package: "@rootsmith/cmv-qr", strategies: cmvQr },
    { package: "@rootsmith/root-splitting", strategies: rootSplitting },
    { package: "@rootsmith/matrix-polynomial", strategies: matrixPolynomial },
    { package: "@rootsmith/basis-roots", strategies: basisRoots },
    { package: "@rootsmith/resultant-bivariate", strategies: resultantBivariate },
    { package: "@rootsmith/roots", strategies: roots },
  ].map((source) => ({
    ...source,
    strategies: source.strategies.toSorted((a, b) => (a.id < b.id ? -1 : 1)),
  }));
}

/** The strategy with this id. If there is none, the error suggests one, of the stage if that is given. */
export function findStrategy(all: readonly AnyStrategy[], id: string, stage?: string): AnyStrategy {
  const found = all.find((strategy) => strategy.id === id);
  if (found) return found;
  const ofStage = all.filter((strategy) => strategy.stage.name === stage);
  throw unknownName(
    "method",
    id,
    (ofStage.length > 0 ? ofStage : all).map((strategy) => strategy.id),
  );
}

/** The catalogue's lines for the given strategies. */
export function describeSources(sources: readonly StrategySource[]): MethodInfo[] {
  return sources.flatMap((source) =>
    source.strategies.map(({ id, stage, summary, reference }) => ({
      id,
      stage: stage.name,
      ...(stage.family === undefined ? {} : { family: stage.family }),
      package: source.package,
      summary,
      ...(reference === undefined ? {} : { reference }),
    })),
  );
}

/**
 * Every built-in method, with the stage that it fills and the package that exports it.
 *
 * @example
 * methods().filter(({ stage }) => stage === "iterate");
 */
export function methods(): MethodInfo[] {
  return describeSources(builtInStrategies());
}
