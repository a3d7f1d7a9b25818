// Building blocks for the other packages. Any release may change or remove them.
export { allocateDoubles, mapDoubles } from "./doubles.ts";
export { currentTeam, teamBuffer, withTeam, type Team } from "./team.ts";
