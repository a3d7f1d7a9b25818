// The ways to give a matrix polynomial on the command line.
import {
  readMatrixFile,
  readMatrixPolynomialFile,
  type MatrixData,
  type MatrixPolynomialData,
} from "@rootsmith/formats";
import type { Command } from "commander";
import { usageError } from "./errors.ts";
import type { ReadInput } from "./input.ts";
import type { SharedFlags } from "./solver.ts";

/** The files of λ²·mass + λ·damping + stiffness. */
export interface MechanicalFlags {
  readonly mass?: string;
  readonly damping?: string;
  readonly stiffness?: string;
}

/** Declares the inputs and the flags that name a matrix polynomial. */
export function addMatrixInputs(command: Command): Command {
  return command
    .argument(
      "[inputs...]",
      "one file with all the matrices, or one to each (CSV, JSON, .mtx, .npy, or model.mat:K)",
    )
    .option("--mass <file>", "M in λ²M + λC + K")
    .option("--damping <file>", "C; zero if left out")
    .option("--stiffness <file>", "K");
}

async function readMechanical(
  { mass, damping, stiffness }: MechanicalFlags,
  readInput: ReadInput,
): Promise<MatrixPolynomialData> {
  if (mass === undefined || stiffness === undefined) {
    throw usageError(
      `--${mass === undefined ? "mass" : "stiffness"} is missing. Only --damping may be left out.`,
    );
  }
  return {
    mass: await readInput(mass, readMatrixFile),
    damping: damping === undefined ? undefined : await readInput(damping, readMatrixFile),
    stiffness: await readInput(stiffness, readMatrixFile),
  };
}

/** Reads the matrix polynomial that the inputs or the flags name. */
export async function readMatrixInputs(
  inputs: readonly string[],
  flags: MechanicalFlags & SharedFlags,
  readInput: ReadInput,
): Promise<MatrixPolynomialData> {
  const mechanical = (flags.mass ?? flags.damping ?? flags.stiffness) !== undefined;
  if (mechanical === inputs.length > 0)
    throw usageError("Give either input files, or --mass and --stiffness.");
  if (mechanical) return readMechanical(flags, readInput);
  if (inputs.length === 1) return readInput(inputs[0], readMatrixPolynomialFile);
  if (flags.order === undefined) {
    throw usageError(
      "The order of the matrices is not stated. Say --order ascending if the constant term comes first (as in MATLAB's polyeig), or --order descending.",
    );
  }
  const matrices: MatrixData[] = [];
  for (const input of inputs) matrices.push(await readInput(input, readMatrixFile));
  return flags.order === "ascending" ? { ascending: matrices } : { descending: matrices };
}
