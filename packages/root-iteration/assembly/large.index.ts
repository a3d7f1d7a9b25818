// The kernels of the near-linear stages. src/large/arena.ts declares them.
export { butterflies } from "../../core-linalg/assembly/fft";
export { evaluateOnRings } from "./rings";
export { addTerms, foldColumns } from "./taylor";
export { sumOverTree } from "./tree";
