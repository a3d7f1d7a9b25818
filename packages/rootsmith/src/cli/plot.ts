// --plot: the picture's file, and the loading of the plots, which only a run that draws pays for.
import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import type * as PlotPackage from "@rootsmith/plot";
import { InvalidArgumentError, type Command } from "commander";
import { messageOf, OutputError, usageError } from "./errors.ts";

export type Plots = typeof PlotPackage;

/** Checked before the solve, which may be long. The ending also keeps a slip from overwriting an input. */
function parsePlotFile(file: string): string {
  if (!/\.svg$/i.test(file))
    throw new InvalidArgumentError("The picture is SVG, so its name must end in .svg.");
  if (existsSync(file) && statSync(file).isDirectory()) throw new InvalidArgumentError("It is a folder.");
  try {
    accessSync(dirname(file), constants.W_OK);
    if (existsSync(file)) accessSync(file, constants.W_OK);
  } catch {
    throw new InvalidArgumentError("Its folder does not exist, or it cannot be written.");
  }
  return file;
}

export function addPlotFlag(command: Command): void {
  command.option("--plot <file.svg>", "also draw the result", parsePlotFile);
}

/** The error for a flag that changes the picture, given without one. */
export function needPlot(flag: string, given: boolean | undefined, { plot }: { plot?: string }): void {
  if (given && plot === undefined)
    throw usageError(`${flag} changes the picture, so it needs --plot FILE.svg.`);
}

export async function writePlot(file: string, draw: (plots: Plots) => PlotPackage.Picture): Promise<void> {
  const { svg } = draw(await import("@rootsmith/plot"));
  // Written aside and renamed, so that a failure leaves an older picture whole.
  const older = statSync(file, { throwIfNoEntry: false });
  const target = older ? realpathSync(file) : file;
  const aside = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(aside, `${svg}\n`, { mode: older?.mode });
    renameSync(aside, target);
  } catch (error) {
    rmSync(aside, { force: true });
    throw new OutputError(`Cannot write ${file}: ${messageOf(error)}.`, { cause: error });
  }
}
