import type { AnyStage } from "@rootsmith/strategy";
import { fitsSlot } from "@rootsmith/strategy/internal";
import type { Contract } from "../contract.ts";
import { eigenvalueContracts } from "./eigenvalues.ts";
import { gcdContracts } from "./gcd.ts";
import { intersectContracts } from "./intersect.ts";
import { lowRankContracts } from "./low-rank.ts";
import { modeContracts } from "./modes.ts";
import { multipleRootContracts } from "./multiple-roots.ts";
import { pencilContracts } from "./pencils.ts";
import { preciseRootContracts } from "./precise-roots.ts";
import { regionContracts } from "./regions.ts";
import { responseContracts } from "./responses.ts";
import { resultantContracts } from "./resultants.ts";
import { rootContracts } from "./roots.ts";
import { solventContracts } from "./solvents.ts";
import { zeroContracts } from "./zeros.ts";

let contracts: Contract[] | undefined;

export const allContracts = (): Contract[] =>
  (contracts ??= [
    rootContracts,
    preciseRootContracts,
    multipleRootContracts,
    regionContracts,
    gcdContracts,
    eigenvalueContracts,
    modeContracts,
    pencilContracts,
    responseContracts,
    solventContracts,
    lowRankContracts,
    zeroContracts,
    intersectContracts,
    resultantContracts,
  ].flatMap((list) => list()));

/** The contract of a stage, or of each stage of its name if it has no family. */
export const contractsFor = (stage: AnyStage): Contract[] =>
  allContracts().filter((contract) => fitsSlot(stage, contract.stage));
