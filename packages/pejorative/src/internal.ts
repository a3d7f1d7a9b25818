// Building blocks for the other packages. Any release may change or remove them.
export { AUTO_ROOT_SLOTS } from "./pipeline/auto-roots.ts";
