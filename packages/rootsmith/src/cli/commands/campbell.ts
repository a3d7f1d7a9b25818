import { readMatrixFile } from "@rootsmith/formats";
import {
  trackModes,
  type Structure,
  type TrackModesOptions,
  type TrackModesResult,
} from "@rootsmith/matrix-polynomial";
import { spinning } from "@rootsmith/matrix-polynomial/internal";
import { campbellCsv, campbellReport } from "../../report/modes.ts";
import { parseList, parseNumber } from "../flags.ts";
import { solverCommand } from "../solver.ts";
import { addStructureInputs, choiceOf, readStructure, type StructureFlags } from "../structure-input.ts";

interface CampbellFlags extends StructureFlags {
  readonly gyroscopic: string;
  readonly speeds: number[];
}

export const command = solverCommand<CampbellFlags, Structure[], TrackModesResult>({
  configure: (command) => {
    addStructureInputs(command)
      .requiredOption("--gyroscopic <file>", "G; at the speed Ω the damping is C + ΩG")
      .requiredOption("--speeds <list>", "the speeds Ω in radians a second, as 0,100,200", (text) =>
        parseList(text).map((speed) => parseNumber(speed)),
      );
  },
  read: async (inputs, flags, readInput) =>
    spinning(
      await readStructure(inputs, flags, readInput),
      await readInput(flags.gyroscopic, readMatrixFile),
      flags.speeds,
    ),
  solve: (structures, flags, settings) =>
    trackModes(structures, { ...settings, ...choiceOf(flags) } as TrackModesOptions),
  table: ({ branches }, { speeds }) => campbellReport(branches, speeds),
  csv: ({ branches }, { speeds }) => campbellCsv(branches, speeds),
  plot: ({ plotCampbell }, result, { speeds }) => plotCampbell(result, { speeds }),
});
