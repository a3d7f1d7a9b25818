export { plotComparison, type PlottedTrial } from "./comparison.ts";
export { plotCurves, type CurvesOptions } from "./curves.ts";
export type { Picture, PlotOptions } from "./figure.ts";
export { plotNewtonPolygon, type NewtonPolygonOptions } from "./newton-polygon.ts";
export { plotHistories, plotProfiles } from "./profiles.ts";
export { plotRootLocus } from "./root-locus.ts";
export { plotRootSets, plotRoots, type LabelledRoots, type PlottedRoot } from "./roots.ts";
export { plotSpectrum, type SpectrumOptions } from "./spectrum.ts";
export type { Frame, View } from "./view.ts";
