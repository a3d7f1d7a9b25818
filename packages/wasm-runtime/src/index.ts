export { withoutWasm } from "./kernel.ts";
export { Kernel, lazyKernel } from "./kernel.ts";
