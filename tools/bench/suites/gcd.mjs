// `gcd` from a tolerance, against numpy's singular values of the Sylvester matrix alone.
import { directionError, plantedPair } from "../gcd-data.mjs";
import {
  bestSeconds,
  formatRatio,
  formatSeconds,
  loadPackage,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";
import { runPython } from "../peers.mjs";

const { gcd, lcm } = await loadPackage("agcd");

const peakOf = (n) =>
  peakMegabytes(`
    import { gcd } from ${JSON.stringify(packageUrl("agcd"))};
    import { plantedPair } from ${JSON.stringify(new URL("../gcd-data.mjs", import.meta.url).href)};
    gcd(plantedPair(${n}, ${n / 2}).inputs);`);

export function run() {
  const rows = [500, 1000, 2000, 4000].map((n) => {
    const { inputs, divisor } = plantedPair(n, n / 2);
    const result = gcd(inputs, { tolerance: 1e-10, timeLimit: 20_000 });
    if (result.degree !== n / 2) throw new Error(`Degree ${n}: found a divisor of degree ${result.degree}.`);
    const seconds = bestSeconds(() => gcd(inputs, { tolerance: 1e-10 }), { rounds: n > 1000 ? 1 : 3 });
    const peer =
      n > 1000
        ? undefined
        : runPython(
            "sylvester.py",
            inputs.map((p) => p.ascending),
          );
    if (peer && peer.nullity !== n / 2)
      throw new Error(`Degree ${n}: numpy shows the nullity ${peer.nullity}.`);
    return {
      degree: n,
      gcd: formatSeconds(seconds),
      "time / n²": `${((seconds / n ** 2) * 1e9).toFixed(0)} ns`,
      "divisor error": directionError(result.gcd.ascending, divisor).toExponential(0),
      "peak memory": `${peakOf(n).toFixed(0)} MB`,
      numpy: peer && formatSeconds(peer.seconds),
      ratio: peer && formatRatio(peer.seconds / seconds),
    };
  });
  printTable("A real pair of degree n with a divisor of degree n/2", rows);
  const rounded = [0, 3000].map((degree) => {
    const { inputs } = plantedPair(6000, degree);
    const start = performance.now();
    if (lcm(inputs).degree !== 12_000 - degree) throw new Error("The lcm at degree 6000 is wrong.");
    return { "common degree": degree, lcm: formatSeconds((performance.now() - start) / 1000) };
  });
  printTable("A rounded pair of degree 6000, without a tolerance", rounded);
}
