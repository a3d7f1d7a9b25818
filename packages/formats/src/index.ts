export * from "./matrix/index.ts";
export type { DecimalMark } from "./table/decimal-mark.ts";
export type { NumberText } from "./table/number.ts";
export type { CellLine } from "./table/split.ts";
export { numberAt, readTable, type Table, type TableOptions } from "./table/table.ts";
export { writeCsv, type CsvCell } from "./table/write-csv.ts";
export { LARGEST_FILE, decodeText } from "./text/decode.ts";
export { readJson } from "./text/json.ts";
