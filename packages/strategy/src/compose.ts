// The two ways to make a strategy of strategies: `pipeline` fills slots, and `route` picks among methods.
import { RootsmithError } from "./errors.ts";
import { filledSlots, type Slots } from "./slots.ts";
import type { Chosen, Context, Stage, Strategy } from "./strategy.ts";

/** What names a strategy, and which input it declines. */
export type StrategyInfo<Name extends string, Input, Output> = Pick<
  Strategy<Name, Input, Output>,
  "id" | "stage" | "summary" | "reference" | "unsuitable" | "untraced"
>;

/** Makes a strategy from the caller's stages. Without any it returns one shared strategy, built on first use. */
export interface Pipeline<Name extends string, Input, Output, Stages> {
  (chosen?: Chosen<Stages>): Strategy<Name, Input, Output>;
  /** The stage that its strategies fill. */
  readonly stage: Stage<Name, Input, Output>;
  readonly slots: Slots<Stages>;
}

/** What a pipeline does with one choice of stages: its `run`, alone or with what else a strategy can state. */
export type Built<Input, Output> =
  | ((input: Input, context: Context) => Output)
  | Pick<Strategy<string, Input, Output>, "run" | "unsuitable" | "uses" | "branches">;

/**
 * A method whose stages can be swapped. `build` runs once for each choice of stages, which are checked
 * against `slots` first and have no `undefined` entries.
 *
 * @example
 * const twice = pipeline({ id: "twice", stage: { name: "number" }, summary: "Runs a step twice." }, { step: { name: "step" } },
 *   ({ step }) => (x, context) => context.run(step, context.run(step, x)));
 */
export function pipeline<Name extends string, Input, Output, Stages>(
  info: StrategyInfo<Name, Input, Output>,
  slots: Slots<Stages>,
  build: (chosen: Partial<Stages>) => Built<Input, Output>,
): Pipeline<Name, Input, Output, Stages> {
  const make = (chosen: Partial<Stages>): Strategy<Name, Input, Output> => {
    const built = build(chosen);
    return { ...info, ...(typeof built === "function" ? { run: built } : built) };
  };
  let usual: Strategy<Name, Input, Output> | undefined;
  const factory = (given?: Chosen<Stages>): Strategy<Name, Input, Output> => {
    const chosen = given === undefined ? undefined : filledSlots(info.id, slots, given);
    return chosen ? { ...make(chosen), settings: chosen } : (usual ??= make({}));
  };
  return Object.assign(factory, { stage: info.stage, slots });
}

/** One way through a {@link route}. */
export interface Branch<Input, Output> {
  /** The condition in words, for the trace and for `methods --tree`. */
  readonly when: string;
  /** The first branch that passes runs. Without a test it always passes. */
  readonly test?: (input: Input) => boolean;
  /** Any factory. It gets those of the caller's stages for which it has slots. */
  readonly use: ((chosen?: never) => Strategy<string, Input, Output>) & { readonly slots?: object };
  /** Leaves the branch out if the caller fills a slot that it lacks, so that the caller's stage runs. */
  readonly shortcut?: true;
  /** Whether to go on to the next branch after `no-convergence`. */
  readonly orNext?: (input: Input) => boolean;
}

type OpenBranch<Input, Output> = Branch<Input, Output> & {
  readonly strategy: Strategy<string, Input, Output>;
};

function openBranches<Input, Output>(
  branches: readonly Branch<Input, Output>[],
  chosen: object,
): OpenBranch<Input, Output>[] {
  const given = Object.entries(chosen);
  return branches.flatMap((branch) => {
    const own = given.filter(([name]) => name in (branch.use.slots ?? {}));
    if (branch.shortcut && own.length < given.length) return [];
    const strategy = own.length > 0 ? branch.use(Object.fromEntries(own) as never) : branch.use();
    return [{ ...branch, strategy }];
  });
}

/**
 * A method that hands each input to the first branch that takes it. Its slots are those of all branches.
 *
 * @example
 * const byDegree = route({ id: "by-degree", stage: rootsPipeline.stage, summary: "Picks by degree." }, [
 *   { when: "the degree is below 5", test: ({ polynomial }) => polynomial.degree < 5, use: companionQr },
 *   { when: "otherwise", use: rootsPipeline },
 * ]);
 */
export function route<Name extends string, Input, Output, Stages = Record<string, unknown>>(
  info: StrategyInfo<Name, Input, Output>,
  branches: readonly Branch<NoInfer<Input>, NoInfer<Output>>[],
): Pipeline<Name, Input, Output, Stages> {
  const slots = Object.assign({}, ...branches.map(({ use }) => use.slots)) as Slots<Stages>;
  return pipeline(info, slots, (chosen) => {
    const open = openBranches(branches, chosen);
    const run = (input: Input, context: Context): Output => {
      for (const { when, test, strategy, orNext } of open) {
        if (test && !test(input)) continue;
        context.note(when);
        try {
          return context.run(strategy, input);
        } catch (error) {
          if (!(error instanceof RootsmithError && error.code === "no-convergence" && orNext?.(input))) {
            throw error;
          }
          context.note(`${strategy.id} gave up (${error.message})`);
        }
      }
      const cases = open.map(({ when }) => when).join("; ");
      throw new RootsmithError(
        "unsuitable-method",
        `${info.id} cannot take this input. Its cases: ${cases}.`,
      );
    };
    return { run, branches: open.map(({ when, strategy }) => ({ when, strategy })) };
  });
}

/** The same pipeline with other defaults for some slots, as a branch of a route. */
export function preset<Name extends string, Input, Output, Stages>(
  base: Pipeline<Name, Input, Output, Stages>,
  defaults: () => Chosen<NoInfer<Stages>>,
): Pipeline<Name, Input, Output, Stages> {
  const factory = (chosen?: Chosen<Stages>): Strategy<Name, Input, Output> =>
    base({ ...defaults(), ...filledSlots(base.stage.name, base.slots, chosen ?? {}) });
  return Object.assign(factory, { stage: base.stage, slots: base.slots });
}
