// The strategies that the catalogue offers each kind of problem.
import type { AnyStrategy } from "@rootsmith/strategy";
import { KIND_NAMES, type KindName } from "../problem/kinds.ts";
import type { Stages } from "../problem/problem.ts";
import { builtInStrategies, findStrategy } from "rootsmith/internal";
import type { Menus, StageMenu } from "./protocol.ts";

interface CallStages {
  /** The stages of whole methods. */
  readonly whole: readonly string[];
  /** Those of the default pipeline. A test holds them to what the call accepts. */
  readonly slots: readonly string[];
}

const OF_ROOTS: CallStages = {
  whole: ["roots"],
  slots: ["scale", "starts", "iterate", "refine", "certify", "structure", "fit", "validate", "cluster"],
};

const STAGES: Record<KindName, CallStages> = {
  roots: OF_ROOTS,
  locus: OF_ROOTS,
  "partial-fractions": OF_ROOTS,
  gcd: { whole: ["gcd"], slots: ["matrix", "degree", "start", "refine", "bound", "proof"] },
  "nearest-singular": { whole: ["singular"], slots: ["matrix", "start", "refine"] },
  polyeig: {
    whole: ["eigensolver"],
    slots: [
      "matrix-scale",
      "linearize",
      "deflate",
      "rank",
      "recover",
      "matrix-starts",
      "polish",
      "eigenvectors",
    ],
  },
  solvents: { whole: ["solvent"], slots: [] },
  zeros: { whole: ["disc-zeros", "real-zeros"], slots: ["interpolant"] },
  intersect: {
    whole: ["intersect"],
    slots: [
      "plane-search",
      "zero-proof",
      "completeness",
      "resultant",
      "resultant-eigen",
      "eigenvalue-filter",
      "back-substitution",
    ],
  },
};

const catalogue = (): AnyStrategy[] => builtInStrategies().flatMap((source) => source.strategies);

const familyOf = (name: string): string | undefined =>
  catalogue().find(({ stage }) => stage.name === name)?.stage.family;

function menusOf({ whole, slots }: CallStages): StageMenu[] {
  return [...whole, ...slots].map((name) => ({
    stage: name,
    whole: whole.includes(name),
    strategies: catalogue()
      .filter(({ stage }) => stage.name === name && stage.family === familyOf(whole[0]))
      .map(({ id, summary }) => ({ id, summary })),
  }));
}

export function stageMenus(): Menus {
  return Object.fromEntries(KIND_NAMES.map((kind) => [kind, menusOf(STAGES[kind])])) as Record<
    KindName,
    StageMenu[]
  >;
}

/** The `method` and `stages` options of the library's call, which checks that they fit. */
export function strategiesOf(kind: KindName, ids: Stages): { method?: AnyStrategy; stages?: object } {
  const chosen = Object.entries(ids).map(
    ([name, id]) => [name, findStrategy(catalogue(), id, name)] as const,
  );
  const whole = chosen.find(([name]) => STAGES[kind].whole.includes(name));
  const others = chosen.filter((entry) => entry !== whole);
  return { method: whole?.[1], stages: others.length > 0 ? Object.fromEntries(others) : undefined };
}
