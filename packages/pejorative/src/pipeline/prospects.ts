// Which searches for multiple roots can succeed, judged from proved simple roots. The tests are first-order versions of
// those that an accepted structure must pass, with empirical margins. They only save time: no claim rests on them.
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import type { FirstPass } from "@rootsmith/root-iteration/internal";
import { isolationFactor } from "../local/search.ts";
import { envelopeOf } from "../sizes.ts";
import type { ErrorModel } from "./error-model.ts";
import { driftsOf, leastMisfits } from "./moments.ts";
import { barrierBetween, mostMerged, spanningOrder } from "./rings.ts";

/** Where multiple roots may hide: the numbers of distinct roots to scan for, and whether in single clusters. */
export interface Prospects {
  readonly least: number;
  readonly most: number;
  readonly clusters: boolean;
  /** What `driftsOf` gives for the first pass, if its roots were surveyed. */
  readonly drifts?: Float64Array;
}

/** A first-order misfit or barrier may be off by this factor. */
export const SLACK = 2;
/** The data determine a group's structure only if it takes this many times its misfit to join the group to other roots. */
const APART = 8;
/** And if one root fewer needs this many times its misfit; more if over half of the roots stay. */
const DROP = { few: 10, many: 300 };
/** Below this many times the rounding, the discs of two roots may meet. */
const CROWDED = 32;

/** Roots that a misfit of `barrier` joins, and how many fewer they can become: within the noise, and on a plateau. */
interface Group {
  readonly members: number[];
  readonly barrier: number;
  plain: number;
  plateau: number;
}

/** `undefined` if nothing can be merged and rounding leaves no cluster. O(n²) for each group and number of roots tried. */
export function prospectsOfRoots(
  { discs, polynomial }: FirstPass,
  suspects: readonly number[],
  { noise, plateauNoise, rounding, redundancy }: ErrorModel,
): Prospects | undefined {
  const n = polynomial.degree;
  const level = Math.max(U, rounding);
  const sizes = envelopeOf(polynomial);
  const owners: Group[] = [];
  for (let i = 0; i < n; i++) owners.push({ members: [i], barrier: 0, plain: 0, plateau: 0 });
  const { order, parents } = spanningOrder(discs, [...owners.keys()]);
  const edges = order
    .slice(1)
    .map((i, at) => ({ i, j: parents[at + 1], barrier: barrierBetween(discs, sizes, i, parents[at + 1]) }))
    .sort((a, b) => a.barrier - b.barrier);
  const noisy = suspects.length > redundancy && mostMerged(discs, suspects) >= redundancy;
  const largest = SLACK * (noisy ? plateauNoise : noise);
  if (edges[0].barrier > Math.max(SLACK * largest, CROWDED * level)) return undefined;
  const drifts = driftsOf(discs, sizes);
  let clusters = false;

  /** Tries to explain a group as a whole, which a misfit of `outer` joins to other roots. */
  const survey = (group: Group, outer: number): void => {
    const m = group.members.length;
    const limit = Math.min(largest, SLACK * outer);
    if (m === 1 || limit < U || group.barrier > SLACK * limit) return;
    const misfitOf = leastMisfits(discs, group.members, drifts);
    for (let k = 1; k < m - group.plain; k++) {
      const misfit = Math.max(misfitOf(k), U);
      if (misfit > limit) continue;
      group.plateau = Math.max(group.plateau, m - k);
      if (misfit > Math.min(SLACK * noise, outer / APART)) continue;
      if (misfitOf(k - 1) < misfit * (2 * k > m ? DROP.many : DROP.few)) continue;
      group.plain = m - k;
      clusters ||= k === 1 && SLACK * outer > isolationFactor(m) * misfit;
    }
  };

  for (const { i, j, barrier } of edges) {
    const [a, b] = [owners[i], owners[j]];
    survey(a, barrier);
    survey(b, barrier);
    const members = a.members.concat(b.members);
    const union = { members, barrier, plain: a.plain + b.plain, plateau: a.plateau + b.plateau };
    for (const member of members) owners[member] = union;
  }
  survey(owners[0], Infinity);
  const { plain, plateau } = owners[0];
  const merged = noisy && plateau >= redundancy ? plateau : plain;
  if (merged === 0 && edges[0].barrier > CROWDED * level) return undefined;
  return { least: n - merged, most: plain > 0 ? n - 1 : n - redundancy, clusters, drifts };
}
