// What the page and its worker say to each other. Whole results stay in the worker; the page asks for parts.
import type { Picture, PlotOptions } from "@rootsmith/plot";
import type { Progress, TraceEntry } from "@rootsmith/strategy";
import type { Column } from "rootsmith/internal";
import type { KindName } from "../problem/kinds.ts";
import type { Problem } from "../problem/problem.ts";

export const ROWS_PER_PAGE = 25;

/** A table with its first page. `id` asks for the others. */
export interface TablePreview {
  readonly id: number;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
  readonly rowCount: number;
}

export interface Summary {
  readonly parts: readonly (string | TablePreview)[];
  /** Why this is no whole answer, if it is not. */
  readonly shortfall?: string;
  readonly milliseconds: number;
  readonly trace: readonly TraceEntry[];
}

/** What one configuration gave. */
export type Outcome = Summary | { readonly error: string };

export interface StageMenu {
  readonly stage: string;
  /** Whether its strategies are whole methods, which leave no other stage to choose. */
  readonly whole: boolean;
  readonly strategies: readonly { readonly id: string; readonly summary: string }[];
}

export type Menus = Readonly<Record<KindName, readonly StageMenu[]>>;

/** What the page may ask of the worker. `side` counts the configurations from 0. */
export interface Calls {
  solve(problem: Problem, timeLimit: number): Promise<Outcome[]>;
  draw(side: number, plot: string, options: PlotOptions): Picture;
  page(side: number, table: number, page: number): string[][];
  file(side: number, format: "json" | "csv"): Blob;
}

export type CallName = keyof Calls;

export interface Request {
  readonly id: number;
  readonly call: CallName;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly type: "ready"; readonly menus: Menus }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "value"; readonly id: number; readonly value: unknown }
  | { readonly type: "error"; readonly id: number; readonly message: string };
