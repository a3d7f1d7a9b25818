export { withoutWasm } from "./kernel.ts";

// For the other packages only: tagged as internal, and not promised.
export { allocateDoubles } from "./doubles.ts";
export { Kernel, lazyKernel } from "./kernel.ts";
export { currentTeam, teamBuffer, withTeam, type Team } from "./team.ts";
