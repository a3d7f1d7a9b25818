// Building blocks for the other packages. Any release may change or remove them.
export { checkFileSize } from "./bytes.ts";
export { streamRows } from "./rows.ts";
export { isBinary } from "./source.ts";
export { readCurve } from "./polynomial/read.ts";
export { statedOrder } from "./polynomial/order.ts";
