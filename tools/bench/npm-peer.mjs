// Usage: node npm-peer.mjs NAME < polynomials.json. A process of its own, since a peer may never return.
import { readFileSync } from "node:fs";
import durandKerner from "durand-kerner";
import polyRoots from "poly-roots";
import { bestSeconds } from "./measure.mjs";

const PEERS = {
  "poly-roots": { prepare: (p) => p.toReversed(), solve: (p) => polyRoots(p) },
  "durand-kerner": { prepare: (p) => p, solve: (p) => durandKerner(p) },
};
const { prepare, solve } = PEERS[process.argv[2]];
const inputs = JSON.parse(readFileSync(0, "utf8")).map(prepare);
const answers = inputs.map(solve).map(([re, im]) => Array.from(re, (x, i) => ({ re: x, im: im[i] })));
const seconds = bestSeconds(() => inputs.forEach((p) => solve(p)), { rounds: 8 }) / inputs.length;
console.log(JSON.stringify({ seconds, answers }));
