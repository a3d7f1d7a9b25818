// In one real variable the distance to the polynomials with a given multiple root has a closed form, so the best root
// can be looked for directly.
import { allocateDoubles } from "@rootsmith/polynomial/internal";
import { lacking } from "../model/capabilities.ts";
import { weightsByPolynomial, withBestCofactors } from "../model/complete.ts";
import { largestDegree } from "../model/distance.ts";
import { startStage, type DegreeProblem, type GcdProblem, type StartStrategy } from "../stages.ts";
import { candidateRoots } from "../starts/root-beam.ts";

/** Beyond this multiplicity the conditions on the derivatives are too nearly dependent. */
const MOST_MULTIPLICITY = 8;
/** The spacing of the grid in atanh z, in which the conditions turn at an even pace. */
const GRID_STEP = 0.1;
/** Points closer than this angle count as one. */
const SAME_ANGLE = 1e-9;
/** How many dips of the scan are searched, the lowest first. */
const DIPS = 12;
const SECTIONS = 36;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The squared distance for the root tan(angle): the part of the weighted coefficients in the span of the conditions. O(nm²). */
function squaredDistances(problem: GcdProblem): (angle: number) => number {
  const { polynomials, multiplicity = 1 } = problem;
  const weights = weightsByPolynomial(problem);
  const basis = allocateDoubles(multiplicity * (largestDegree(problem) + 1));
  return (angle) => {
    const root = Math.tan(angle);
    const reversed = Math.abs(root) > 1;
    const z = reversed ? 1 / root : root;
    let total = 0;
    polynomials.forEach(({ degree, re }, i) => {
      const length = degree + 1;
      const own = weights[i];
      // Row k holds the coefficients C(j, k)·z^(j − k) of the k-th Taylor coefficient.
      for (let at = 0, k = 0; k < multiplicity; k++) {
        for (let j = 0, value = k === 0 ? 1 : 0; j < length; j++, at++) {
          basis[at] = value;
          value = Math.abs(value) < 1e-280 ? 0 : value * z;
          if (k > 0) value += basis[at - length];
        }
      }
      for (let row = 0; row < multiplicity * length; row += length) {
        for (let j = 0; own && j < length; j++) basis[row + j] /= own[reversed ? degree - j : j];
        for (let other = 0; other < row; other += length) {
          let along = 0;
          for (let j = 0; j < length; j++) along += basis[row + j] * basis[other + j];
          for (let j = 0; j < length; j++) basis[row + j] -= along * basis[other + j];
        }
        let square = 0;
        for (let j = 0; j < length; j++) square += basis[row + j] * basis[row + j];
        const scale = 1 / Math.sqrt(square);
        let part = 0;
        for (let j = 0; j < length; j++) {
          const place = reversed ? degree - j : j;
          part += (basis[row + j] *= scale) * re[place] * (own ? own[place] : 1);
        }
        total += part * part;
      }
    });
    return total >= 0 ? total : Infinity;
  };
}

interface Sample {
  readonly angle: number;
  readonly value: number;
}

/** Golden sections of a bracket whose middle is the lowest of the three. */
function lowestBetween(low: number, middle: Sample, high: number, f: (angle: number) => number): Sample {
  let { angle, value } = middle;
  for (let section = 0; section < SECTIONS; section++) {
    const trial = angle + GOLDEN * ((high - angle > angle - low ? high : low) - angle);
    const next = f(trial);
    const end = next < value ? angle : trial;
    if (next < value) [angle, value] = [trial, next];
    if (end < angle) low = end;
    else high = end;
  }
  return { angle, value };
}

/** Why the scan cannot take a problem. */
function declines({ problem, degree }: DegreeProblem): string | undefined {
  return degree === 1 && problem.field === "real" && (problem.multiplicity ?? 1) <= MOST_MULTIPLICITY
    ? lacking(problem, ["variables", "equalities", "norms"])
    : `it finds one real root, of multiplicity up to ${MOST_MULTIPLICITY}.`;
}

/** The real root that is nearest to being a common or multiple one, from a grid and from the roots of the inputs. O(n²). */
export function rootScanStart(): StartStrategy {
  return {
    id: "root-scan-start",
    stage: startStage,
    summary: "The best real root, by a scan of the distance in closed form.",
    unsuitable: declines,
    run({ problem }, context) {
      const distanceAt = squaredDistances(problem);
      const roots = candidateRoots(problem, context).map(({ re }) => re);
      const sizes = [1];
      for (let t = 0; t < Math.log(16 * largestDegree(problem)) / 2; t += GRID_STEP) sizes.push(Math.tanh(t));
      // Weights can make the conditions turn quickly at any scale.
      const [ratio, least] = problem.weights ? [0.97, SAME_ANGLE] : [0.7, 1e-3];
      for (let size = ratio; size > least; size *= ratio) sizes.push(size);
      for (const size of sizes) roots.push(size, -size, 1 / size, -1 / size);
      const samples: Sample[] = [];
      let last = -Math.PI / 2;
      for (const angle of Float64Array.from(roots).map(Math.atan).sort()) {
        if (angle < last + SAME_ANGLE) continue;
        samples.push({ angle: (last = angle), value: distanceAt(angle) });
        context.step();
      }
      // The angles close up to a circle at infinity.
      const count = samples.length;
      const angleAt = (i: number): number =>
        samples[(i + count) % count].angle + Math.floor(i / count) * Math.PI;
      const { angle } = [...samples.keys()]
        .filter((i) => [i + count - 1, i + 1].every((j) => samples[i].value <= samples[j % count].value))
        .sort((i, j) => samples[i].value - samples[j].value)
        .slice(0, DIPS)
        .map((i) => lowestBetween(angleAt(i - 1), samples[i], angleAt(i + 1), distanceAt))
        .reduce((best, dip) => (dip.value < best.value ? dip : best));
      const re = Float64Array.of(-Math.sin(angle), Math.cos(angle));
      return [withBestCofactors(problem, { degree: 1, re, im: undefined }, context)];
    },
  };
}
