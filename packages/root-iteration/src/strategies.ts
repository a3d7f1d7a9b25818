import type { AnyStrategy } from "@rootsmith/strategy";
import { newtonDiscs } from "./certify/newton-discs.ts";
import { aberthDd } from "./iterate/aberth-dd.ts";
import { aberth } from "./iterate/aberth.ts";
import { inclusionDiscs } from "./certify/inclusion-discs.ts";
import { companionInversePower } from "./iterate/inverse-power.ts";
import { weierstrassIncremental } from "./iterate/weierstrass-incremental.ts";
import { circleStarts, eigenvalueStarts, homotopyStarts } from "./starts/pan-starts.ts";
import { weierstrass, weierstrassHighOrder } from "./iterate/weierstrass.ts";
import { nearLinearAberth } from "./large/near-linear.ts";
import { taylorDiscs } from "./large/taylor-discs.ts";
import { rootsPipeline } from "./pipeline/ladder.ts";

/** Every strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  rootsPipeline(),
  aberth(),
  nearLinearAberth(),
  weierstrass(),
  weierstrassHighOrder(),
  aberthDd(),
  weierstrassIncremental(),
  companionInversePower(),
  newtonDiscs(),
  taylorDiscs(),
  inclusionDiscs(),
  circleStarts(),
  eigenvalueStarts(),
  homotopyStarts(),
];
