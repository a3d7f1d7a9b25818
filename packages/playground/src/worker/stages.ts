// The strategies that the catalogue offers each kind of problem.
import type { AnyStrategy } from "@rootsmith/strategy";
import { fitsSlot } from "@rootsmith/strategy/internal";
import { builtInStrategies, findStrategy, slotsOf, wholeStagesOf, type CallName } from "rootsmith/internal";
import { KIND_NAMES, type KindName } from "../problem/kinds.ts";
import type { Stages } from "../problem/problem.ts";
import type { Menus, StageMenu } from "./protocol.ts";

const CALL_OF: Record<KindName, CallName> = {
  roots: "roots",
  stability: "stability",
  margins: "margins",
  locus: "rootLocus",
  "partial-fractions": "partialFractions",
  gcd: "gcd",
  "nearest-singular": "nearestSingular",
  polyeig: "polyeig",
  modes: "modes",
  solvents: "solvents",
  zeros: "zeros",
  intersect: "intersect",
};

const catalogue = (): AnyStrategy[] => builtInStrategies().flatMap((source) => source.strategies);

function menusOf(call: CallName): StageMenu[] {
  const whole = wholeStagesOf(call);
  return [...whole, ...slotsOf(call)].map((slot) => ({
    stage: slot.name,
    whole: whole.includes(slot),
    strategies: catalogue()
      .filter(({ stage }) => fitsSlot(stage, slot))
      .map(({ id, summary }) => ({ id, summary })),
  }));
}

export function stageMenus(): Menus {
  return Object.fromEntries(KIND_NAMES.map((kind) => [kind, menusOf(CALL_OF[kind])])) as Record<
    KindName,
    StageMenu[]
  >;
}

/** The `method` and `stages` options of the library's call, which checks that they fit. */
export function strategiesOf(kind: KindName, ids: Stages): { method?: AnyStrategy; stages?: object } {
  const chosen = Object.entries(ids).map(
    ([name, id]) => [name, findStrategy(catalogue(), id, name)] as const,
  );
  const whole = chosen.find(([name]) => wholeStagesOf(CALL_OF[kind]).some((stage) => stage.name === name));
  const others = chosen.filter((entry) => entry !== whole);
  return { method: whole?.[1], stages: others.length > 0 ? Object.fromEntries(others) : undefined };
}
