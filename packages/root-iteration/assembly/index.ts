// Addresses are indices of doubles, as the TypeScript side sees the memory.
export { advanceAberth, beginAberth } from "./aberth";
export { evaluateBlocks, splitIntoBlocks } from "./blocks";
export { encloseSmall } from "./certify";
export { encloseCrowded } from "./crowded";
export { divideSynthetically } from "./division";
export { compensatedHorner, horner } from "./horner";
export { limbHorner } from "./limbs";
export { reciprocalSum, secularSums } from "./sums";
