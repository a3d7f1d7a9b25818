// The results of modes and trackModes as tables for people, and as CSV.
import type { CsvCell } from "@rootsmith/formats";
import type { Mode } from "@rootsmith/matrix-polynomial";
import { printComplex } from "./polyeig.ts";
import { counted, tableOf, type Report } from "./report.ts";

type Frequencies = Omit<Mode, "shape">;

/** A mode whose shape is in plain lists, which JSON can hold. */
export type ListedMode = Frequencies & { shape?: { re: number[]; im?: number[] } };

export interface ListedModes {
  readonly modes: readonly ListedMode[];
  readonly rigidCount: number;
  readonly complete?: boolean;
}

export function listedMode({ shape, ...mode }: Mode): ListedMode {
  return shape ? { ...mode, shape: { re: [...shape.re], ...(shape.im && { im: [...shape.im] }) } } : mode;
}

const digits = (x: number, count: number): string => String(Number(x.toPrecision(count)));
const titled = (titles: readonly string[]): { title: string }[] => titles.map((title) => ({ title }));

function shapesReport(modes: readonly ListedMode[]): Report {
  const shapes = modes.flatMap(({ shape }) => shape ?? []);
  if (shapes.length === 0) return [];
  const rows = shapes[0].re.map((_, i) => [
    String(i + 1),
    ...shapes.map(({ re, im }) => printComplex({ re: re[i], im: im?.[i] ?? 0 })),
  ]);
  return ["", ...tableOf(titled(["unknown", ...shapes.map((_, k) => `mode ${k + 1}`)]), rows)];
}

/** A row to each mode, what is known of the list, and then a column to each shape. */
export function modesReport({ modes, rigidCount, complete }: ListedModes): Report {
  const rows = modes.map(({ hertz, dampedHertz, dampingRatio }, k) => [
    String(k + 1),
    digits(hertz, 8),
    digits(dampedHertz, 8),
    digits(dampingRatio, 5),
  ]);
  const rigid = rigidCount > 0 ? `, ${rigidCount} of them rigid` : "",
    checked = complete ? "None in their range is missing." : "That none is missing was not checked.";
  return [
    ...tableOf(titled(["mode", "Hz", "damped Hz", "damping ratio"]), rows),
    `${counted(modes.length, "mode")}${rigid}. ${checked}`,
    ...shapesReport(modes),
  ];
}

const MODE_HEADER = ["hertz", "damped_hertz", "damping_ratio"];
const modeCells = (mode: Frequencies): CsvCell[] => [mode.hertz, mode.dampedHertz, mode.dampingRatio];

/** A row to each mode, or with shapes to each unknown of each mode. */
export function modesCsv({ modes }: ListedModes): CsvCell[][] {
  const rows = modes.flatMap((mode, k) => {
    const cells = [k + 1, ...modeCells(mode)],
      { shape } = mode;
    return shape ? shape.re.map((re, i) => [...cells, i + 1, re, shape.im?.[i] ?? 0]) : [cells];
  });
  return [["mode", ...MODE_HEADER, ...(modes[0]?.shape ? ["unknown", "re", "im"] : [])], ...rows];
}

type ListedBranches = readonly (readonly (Frequencies | null)[])[];

/** A row to each speed, and a column to each branch. */
export function campbellReport(branches: ListedBranches, speeds: readonly number[]): Report {
  const cell = (mode: Frequencies | null): string => (mode ? digits(mode.hertz, 6) : "");
  const rows = speeds.map((speed, k) => [String(speed), ...branches.map((branch) => cell(branch[k]))]);
  return [
    ...tableOf(titled(["rad/s", ...branches.map((_, b) => `branch ${b + 1}`)]), rows),
    "Frequencies are in hertz. --csv adds the damping ratios.",
  ];
}

/** A row to each mode of each branch. */
export function campbellCsv(branches: ListedBranches, speeds: readonly number[]): CsvCell[][] {
  const rows = branches.flatMap((branch, b) =>
    branch.flatMap((mode, k) => (mode ? [[b + 1, speeds[k], ...modeCells(mode)]] : [])),
  );
  return [["branch", "speed", ...MODE_HEADER], ...rows];
}
