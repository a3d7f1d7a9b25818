export { allocateDoubles } from "./doubles.ts";
export { lazyKernel, withoutWasm, type Kernel } from "./kernel.ts";
