export { blurredRoots, signChanges, type BlurredRoot } from "./chebyshev/real-roots.ts";
export {
  absoluteSum,
  chebyshevDerivative,
  chebyshevInterpolate,
  chebyshevRoots,
  chopped,
  clenshaw,
  lobattoPoints,
  lobattoTransform,
} from "./chebyshev/series.ts";
export { badSample, measuredNoise, pointOf } from "./samples.ts";
