import { lazyKernel } from "@rootsmith/wasm-runtime";
import { WASM_BASE64 } from "../wasm.generated.ts";

type Horner = (
  first: number,
  step: number,
  degree: number,
  general: number,
  slot: number,
  count: number,
) => void;
type Sum = (points: number, length: number, x: number, y: number, out: number) => void;

/** The exports of assembly/index.ts. Addresses are indices of doubles, and booleans are 0 or 1. */
export interface WasmExports {
  readonly horner: Horner;
  readonly compensatedHorner: Horner;
  readonly reciprocalSum: Sum;
  readonly secularSums: Sum;
  beginAberth(points: number, length: number, degree: number, real: number, scratch: number): number;
  advanceAberth(
    coefficients: number,
    complex: number,
    directRadius: number,
    points: number,
    length: number,
    degree: number,
    scratch: number,
    blocks: number,
  ): number;
  encloseSmall(
    coefficients: number,
    degree: number,
    real: number,
    general: number,
    directRadius: number,
    slots: number,
    columns: number,
    noise: number,
  ): number;
  encloseCrowded(
    coefficients: number,
    degree: number,
    real: number,
    general: number,
    hasLow: number,
    slots: number,
    columns: number,
  ): number;
  splitIntoBlocks(coefficients: number, degree: number, hasLow: number, width: number, blocks: number): void;
  evaluateBlocks(
    blocks: number,
    degree: number,
    width: number,
    slots: number,
    count: number,
    scales: number,
  ): void;
  divideSynthetically(
    rows: number,
    row: number,
    from: number,
    table: number,
    length: number,
    half: number,
    limit: number,
  ): number;
  limbHorner(
    table: number,
    node: number,
    nodeLength: number,
    nodePlace: number,
    place0: number,
    slope: number,
    first: number,
    last: number,
    value: number,
    length: number,
    columns: number,
  ): number;
}

export const loadKernel = /* @__PURE__ */ lazyKernel<WasmExports>(WASM_BASE64);
