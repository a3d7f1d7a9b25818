// What the commands `modes` and `campbell` share.
import type { ModeChoice, Structure } from "@rootsmith/matrix-polynomial";
import type { Command } from "commander";
import { parseNumber } from "./flags.ts";
import type { ReadInput } from "./input.ts";
import { addMatrixInputs, readMatrixInputs, type MechanicalFlags } from "./matrix-input.ts";
import type { SharedFlags } from "./solver.ts";

export interface StructureFlags extends MechanicalFlags, ModeChoice {}

/** Declares the inputs, and the flags that choose the modes. */
export const addStructureInputs = (command: Command): Command =>
  addMatrixInputs(command)
    .option("--count <k>", "only so many modes, the lowest by default", parseNumber)
    .option("--near-hertz <f>", "the modes nearest this frequency", parseNumber)
    .option("--exact", "take every digit of the entries as meant")
    .option("--tolerance <t>", "the relative uncertainty of the entries", parseNumber);

/** The library refuses a polynomial that is no structure. */
export const readStructure = async (
  inputs: readonly string[],
  flags: StructureFlags & SharedFlags,
  readInput: ReadInput,
): Promise<Structure> => (await readMatrixInputs(inputs, flags, readInput)) as Structure;

export const choiceOf = ({ count, nearHertz, shapes, exact, tolerance }: ModeChoice): ModeChoice => ({
  count,
  nearHertz,
  shapes,
  exact,
  tolerance,
});
