export { methods, type MethodInfo } from "./catalogue.ts";
export * from "./gcd/index.ts";
export * from "./polyeig/index.ts";
export * from "./roots/index.ts";
