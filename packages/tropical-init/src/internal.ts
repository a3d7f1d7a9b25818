// Building blocks for the other packages. Any release may change or remove them.
export { applyScaling, scalingAt } from "./matrix/scale.ts";
export { placeOnCircle, placeTropicalStarts } from "./scalar/starts.ts";
export { pelletGap } from "./scalar/pellet.ts";
export { doublesShape, listShape, pointsShape } from "./scalar/shapes.ts";
