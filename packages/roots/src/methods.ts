// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { trackPipeline } from "./track/pipeline.ts";
