// What the page holds and a link stores: a problem as it was typed, and how to solve and show it.
import type { KindName } from "./kinds.ts";

/** One formula, list or file. */
export interface Input {
  readonly text: string;
  /** The file that it came from, whose extension may decide the format. */
  readonly name?: string;
  /** A file too large to show. It stands in for `text`, and only the worker reads it. */
  readonly file?: Blob;
}

/** The id of a strategy for each stage that is not left to the default. */
export type Stages = Readonly<Record<string, string>>;

export const MODES = ["one", "pair", "compare"] as const;
export type Mode = (typeof MODES)[number];

export type View = readonly [readonly [number, number], readonly [number, number]];

export interface Problem {
  readonly kind: KindName;
  readonly inputs: readonly Input[];
  /** The fields that are filled in, by the names of the command line's flags. A ticked box holds "yes". */
  readonly options: Readonly<Record<string, string | undefined>>;
  /** The options that came with an example, and go when its input does. Links do not store this. */
  readonly inherited?: readonly string[];
  /** Matrices for which "Mass, damping, stiffness" has no room, until it is unticked. */
  readonly setAside?: readonly Input[];
  readonly mode: Mode;
  readonly a: Stages;
  /** The second configuration of a pair. */
  readonly b: Stages;
  /** The stage whose strategies are compared, if not the main ones. */
  readonly compared?: string;
  /** The picture, if not the kind's first. */
  readonly plot?: string;
  readonly view?: View;
}

export const TICKED = "yes";

/** A problem for the default method. */
export function problemOf(
  kind: KindName,
  inputs: readonly (Input | string)[],
  options: Problem["options"] = {},
): Problem {
  return {
    kind,
    inputs: inputs.map((input) => (typeof input === "string" ? { text: input } : input)),
    options,
    mode: "one",
    a: {},
    b: {},
  };
}
