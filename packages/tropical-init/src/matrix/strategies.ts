import type { AnyStrategy } from "@rootsmith/strategy";
import {
  pelletMatrix,
  pelletMelman,
  tropicalAnnuli,
  tropicalAnnuliSimple,
  tropicalBounds,
  unitaryAnnuli,
} from "./locate.ts";
import { scaleFlv, scaleNone, scaleTropical } from "./scale.ts";
import { matrixTropicalStarts, matrixUnitCircleStarts } from "./starts.ts";

/** One of each strategy for matrix polynomials. */
export function matrixStrategies(): AnyStrategy[] {
  return [
    pelletMatrix(),
    pelletMelman(),
    tropicalBounds(),
    tropicalAnnuli(),
    tropicalAnnuliSimple(),
    unitaryAnnuli(),
    scaleFlv(),
    scaleTropical(),
    scaleNone(),
    matrixTropicalStarts(),
    matrixUnitCircleStarts(),
  ];
}
