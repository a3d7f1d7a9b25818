// Finds the native peers, or installs those that need no administrator.
import { execFileSync, spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PEER_ENVIRONMENT = join(homedir(), ".cache", "rootsmith-peers");
const works = (command, args) => spawnSync(command, args, { stdio: "ignore" }).status === 0;
let python;

function findPython() {
  const installed = join(PEER_ENVIRONMENT, "bin", "python");
  const found = [process.env.PEER_PYTHON, installed, "python3"].find(
    (candidate) => candidate && works(candidate, ["-c", "import numpy, scipy, flint"]),
  );
  if (found) return found;
  if (!works("micromamba", ["--version"])) {
    throw new Error("Install micromamba, or set PEER_PYTHON to a Python with numpy, scipy and python-flint.");
  }
  console.error(`Installing numpy, scipy and python-flint into ${PEER_ENVIRONMENT}`);
  const packages = ["python", "numpy", "scipy", "python-flint"];
  execFileSync("micromamba", ["create", "-qy", "-p", PEER_ENVIRONMENT, "-c", "conda-forge", ...packages]);
  return installed;
}

/** Runs python/SCRIPT on one BLAS thread, and gives what it prints. */
export function pythonOutput(script, words, settings = {}) {
  python ??= findPython();
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  // An override of OpenBLAS's kernel choice would slow the peer.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  const path = fileURLToPath(new URL(`python/${script}`, import.meta.url));
  return execFileSync(python, [path, ...words], { env, encoding: "utf8", maxBuffer: 2 ** 30, ...settings });
}

/** Runs a script that reads `input` as JSON and prints JSON. */
export function runPython(script, input, { timeout = 600_000 } = {}) {
  return JSON.parse(pythonOutput(script, [], { input: JSON.stringify(input), timeout }));
}

export function requireMpsolve() {
  if (spawnSync("mpsolve", ["-v"]).error) {
    throw new Error("MPSolve is not on the PATH. On Debian or Ubuntu: apt-get install mpsolve");
  }
}
