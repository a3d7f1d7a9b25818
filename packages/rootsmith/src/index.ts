export * from "./polyeig/index.ts";
export * from "./roots/index.ts";
