export * from "./matrix/index.ts";
export * from "./scalar/index.ts";
export { strategies } from "./strategies.ts";
