export * from "./rational/index.ts";
export * from "./rounded/index.ts";
