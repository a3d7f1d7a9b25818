export { newtonPolygon, tropicalRoots, type TropicalRoots } from "./newton-polygon.ts";
export { pelletAnnuli, pelletGap, type PelletAnnulus } from "./pellet.ts";
export { centreExponents, noScaling, scaleStage, type Scaling } from "./scale.ts";
export { placeOnCircle, startsStage, tropicalStarts, type Points } from "./starts.ts";
