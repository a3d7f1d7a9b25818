import { modes, type ModesOptions, type Structure } from "@rootsmith/matrix-polynomial";
import { listedMode, modesCsv, modesReport, type ListedModes } from "../../report/modes.ts";
import { solverCommand } from "../solver.ts";
import { addStructureInputs, choiceOf, readStructure, type StructureFlags } from "../structure-input.ts";

export const command = solverCommand<StructureFlags, Structure, ListedModes>({
  configure: (command) => {
    addStructureInputs(command).option("--shapes", "add the mode shapes");
  },
  read: readStructure,
  solve: (structure, flags, settings) => {
    const result = modes(structure, { ...settings, ...choiceOf(flags) } as ModesOptions);
    return { ...result, modes: result.modes.map(listedMode) };
  },
  table: modesReport,
  csv: modesCsv,
  plot: ({ plotSpectrum }, result) =>
    plotSpectrum({ eigenvalues: result.modes.map(({ eigenvalue }) => eigenvalue) }),
});
