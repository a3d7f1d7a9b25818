// `roots` in double precision, through the public call and with its certificate.
// Arguments pick the parts: gaussian, families, cold, memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  alternate,
  bestSeconds,
  formatRatio,
  formatSeconds,
  loadPackage,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";
import { polText, timeMpsolve } from "../mpsolve.mjs";
import { runPython } from "../peers.mjs";
import { GRID, sample } from "../polynomials.mjs";

const { roots } = await loadPackage("rootsmith");
const NPM_PEERS = ["poly-roots", "durand-kerner"];
/** A peer whose roots are further off than this has not solved the problem. */
const RIGHT = 1e-6;

/** The largest relative distance from a proved root to the nearest of a peer's. */
function errorOf(ascending, theirs) {
  const errors = roots({ ascending }, { exact: true }).roots.map(({ re, im }) =>
    theirs.reduce(
      (least, w) => Math.min(least, Math.hypot(re - w.re, im - w.im) / Math.hypot(re, im)),
      Infinity,
    ),
  );
  return errors.reduce((a, b) => Math.max(a, b));
}

function timeOurs(polynomials, options) {
  const inputs = polynomials.map((ascending) => ({ ascending }));
  if (roots(inputs[0], options).certificate !== "given") throw new Error("Not certified.");
  return bestSeconds(() => inputs.forEach((p) => roots(p, options)), { rounds: 8 }) / inputs.length;
}

/** Seconds for a polynomial, or Infinity if the peer is wrong on over a twentieth or does not return. */
function timeNpm(name, polynomials) {
  const script = fileURLToPath(new URL("../npm-peer.mjs", import.meta.url));
  const settings = { input: JSON.stringify(polynomials), timeout: 20_000, maxBuffer: 2 ** 28 };
  try {
    const { seconds, answers } = JSON.parse(execFileSync(process.execPath, [script, name], settings));
    const wrong = polynomials.filter((p, k) => !(errorOf(p, answers[k]) < RIGHT));
    return wrong.length <= polynomials.length / 20 ? seconds : Infinity;
  } catch {
    return Infinity;
  }
}

function checked(name, ascending, { seconds, roots: theirs }) {
  if (!(errorOf(ascending, theirs) < RIGHT))
    throw new Error(`${name} is wrong at degree ${ascending.length - 1}.`);
  return seconds;
}

function gaussian() {
  const rows = [3, 10, 20, 100, 300, 1000].map((degree) => {
    const polynomials = sample("gaussian", degree, degree <= 20 ? 200 : degree <= 100 ? 10 : 1);
    const contestants = {
      ours: () => timeOurs(polynomials),
      numpy: () => checked("numpy", polynomials[0], runPython("numpy_roots.py", polynomials)),
    };
    if (degree <= 100) for (const name of NPM_PEERS) contestants[name] = () => timeNpm(name, polynomials);
    // Below this degree MPSolve's start-up hides its work.
    if (degree >= 1000) {
      const text = polText(polynomials[0].map((a) => a * GRID));
      contestants.mpsolve = () => checked("MPSolve", polynomials[0], timeMpsolve(text, ["-Gi"], 1));
    }
    const best = alternate(contestants, 2);
    const ratio = (seconds) =>
      seconds === undefined ? "" : seconds < Infinity ? formatRatio(seconds / best.ours) : "wrong";
    return {
      degree,
      roots: formatSeconds(best.ours),
      "numpy.roots": ratio(best.numpy),
      "MPSolve, isolation": ratio(best.mpsolve),
      ...Object.fromEntries(NPM_PEERS.map((name) => [name, ratio(best[name])])),
    };
  });
  printTable("Gaussian real coefficients, default options", rows);
}

function families() {
  const degrees = {
    complex: [20, 500],
    "real-rooted": [10, 20],
    weyl: [20, 500],
    kostlan: [20, 500],
    "wide-range": [20, 500],
    "multiple-roots": [20],
  };
  const rows = Object.entries(degrees).flatMap(([family, list]) =>
    list.map((degree) => {
      const polynomials = sample(family, degree, degree <= 20 ? 100 : 1);
      const ours = timeOurs(polynomials, { exact: true });
      const numpy = runPython("numpy_roots.py", polynomials);
      const error = errorOf(polynomials[0], numpy.roots).toExponential(0);
      return {
        family,
        degree,
        roots: formatSeconds(ours),
        "numpy.roots": formatRatio(numpy.seconds / ours),
        "numpy's error": error,
      };
    }),
  );
  printTable("Other families, exact: true", rows);
}

/** Module text that loads the library and one Gaussian polynomial, `ascending`. */
function prelude(degree) {
  const list = JSON.stringify(sample("gaussian", degree)[0]);
  return `const { roots } = await import("${packageUrl("rootsmith")}"); const ascending = ${list};`;
}

function cold() {
  const rows = [10, 1000].map((degree) => {
    const input = `${prelude(degree)} const start = performance.now(); roots({ ascending }); console.log(performance.now() - start);`;
    const { first } = alternate({
      first: () => execFileSync(process.execPath, ["--input-type=module"], { input }) / 1000,
    });
    return { degree, "first call": formatSeconds(first) };
  });
  printTable("Cold start: the first call in a process, compiling the kernel included", rows);
}

function memory() {
  const peak = peakMegabytes(`${prelude(10_000)} roots({ ascending });`);
  printTable("Peak memory of the whole process", [{ degree: 10_000, MB: Math.round(peak) }]);
}

export function run(names) {
  const parts = { gaussian, families, cold, memory };
  for (const name of names.length > 0 ? names : Object.keys(parts)) parts[name]();
}
