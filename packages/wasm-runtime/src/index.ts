export { allocateDoubles } from "./doubles.ts";
export { lazyKernel, withoutWasm, type Kernel } from "./kernel.ts";
export { currentTeam, teamBuffer, withTeam, type Team } from "./team.ts";
