import type { AnyStrategy } from "@rootsmith/strategy";
import { newtonDiscs } from "./certify/newton-discs.ts";
import { aberthDd } from "./iterate/aberth-dd.ts";
import { aberth } from "./iterate/aberth.ts";
import { weierstrass } from "./iterate/weierstrass.ts";
import { nearLinearAberth } from "./large/near-linear.ts";
import { taylorDiscs } from "./large/taylor-discs.ts";
import { rootsPipeline } from "./pipeline/ladder.ts";

/** Every strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  rootsPipeline(),
  aberth(),
  nearLinearAberth(),
  weierstrass(),
  aberthDd(),
  newtonDiscs(),
  taylorDiscs(),
];
