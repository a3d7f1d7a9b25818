export { readMatrixFile, readMatrixPolynomialFile } from "./matrix/read.ts";
export type { MatrixData, MatrixPolynomialData } from "./matrix/types.ts";
export type { ColumnRole, Order, ReadOptions, TableOptions } from "./options.ts";
export { readPolynomialFile, type PolynomialFile } from "./polynomial/read.ts";
export type { DecimalMark } from "./table/decimal-mark.ts";
export type { NumberText } from "./table/number.ts";
export { writeCsv, type CsvCell } from "./table/write-csv.ts";
export { decodeText } from "./text/decode.ts";
export { readJson } from "./text/json.ts";
