// A module of its own, so that a bundle without sparse work leaves it out. See src/kernels/sparse-kernels.ts.
export * from "./index";
export { diagonalPivots, extendAdd } from "./fronts";
export {
  backwardPanels,
  blockDots,
  blockSums,
  complexPanels,
  forwardPanels,
  permuteBlock,
  sparseBlockProduct,
} from "./sparse";
