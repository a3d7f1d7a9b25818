// Building blocks for the other packages. Any release may change or remove them.
export { streamRows, type RowBlock } from "./table/stream.ts";
export { LARGEST_FILE } from "./text/decode.ts";
